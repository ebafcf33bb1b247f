<machine name="sample" sourcefile="capcom/cps3.cpp">
	<description>Cat &amp; Mouse</description>
	<year>1990</year>
	<manufacturer>&lt;unknown&gt;</manufacturer>
	<biosset name="v1" description="First" default="yes"/>
	<rom name="a" merge="b" bios="v1" size="16" crc="0000000a" sha1="00112233445566778899aabbccddeeff00112233" status="baddump" region="cpu" offset="0"/>
	<rom name="c" size="16" status="nodump" region="cpu" offset="10"/>
	<display tag="screen" type="raster" rotate="270" width="320" height="240" refresh="61.681173" pixclock="7159087" htotal="443" hbend="0" hbstart="320" vtotal="262" vbend="0" vbstart="240"/>
	<sound channels="0"/>
	<input players="1" coins="1">
		<control type="joy" buttons="1" ways="4"/>
	</input>
	<dipswitch name="Region" tag="IN" mask="48">
		<diplocation name="SW1" number="2"/>
		<diplocation name="SW1" number="1"/>
		<dipvalue name="Japan" value="0"/>
		<dipvalue name="World" value="16" default="yes"/>
	</dipswitch>
	<configuration name="Delay" tag="IN" mask="64">
		<confsetting name="No" value="0" default="yes"/>
		<confsetting name="Yes" value="64"/>
	</configuration>
	<port tag=":IN"/>
	<driver status="imperfect" emulation="good" savestate="supported"/>
	<feature type="timing" status="imperfect"/>
</machine>
