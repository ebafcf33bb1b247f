//! An XML document that can be changed in a few places and written again with all else kept.
//!
//! Settings files and the layouts of cartridges are both read with it. It is not a stable interface.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::Reader;
use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};

/// MAME's files are five deep. The limit keeps a hostile one from exhausting the stack.
const MAX_DEPTH: usize = 32;
const INDENT: &str = "    ";
/// As MAME begins its own.
const PROLOGUE: &str = "\u{FEFF}<?xml version=\"1.0\"?>";

#[derive(Debug)]
enum Node {
    Element(Element),
    /// Character data, as it was written.
    Text(String),
    /// A comment or an instruction, as it was written.
    Remark(String),
}

/// An element, or with no name a whole document.
#[derive(Debug, Default)]
pub struct Element {
    name: String,
    /// The values are still escaped.
    attributes: Vec<(String, String)>,
    children: Vec<Node>,
}

impl Element {
    /// Reads a document in any encoding. An error gives the line.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let text = decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
        let (mut reader, mut document) = (Reader::from_str(&text), Self::default());
        document.fill(&mut reader, &text, 0).map_err(|cause| {
            let before = text.bytes().take(reader.buffer_position() as usize);
            format!("line {}: {cause}", 1 + before.filter(|&byte| byte == b'\n').count())
        })?;
        Ok(document)
    }

    /// Reads children up to the end tag.
    fn fill(&mut self, reader: &mut Reader<&[u8]>, text: &str, depth: usize) -> Result<(), String> {
        if depth > MAX_DEPTH {
            return Err(format!("elements are nested more than {MAX_DEPTH} deep"));
        }
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|error| error.to_string())?;
            let as_written = text.get(start..reader.buffer_position() as usize).unwrap_or_default().to_owned();
            self.children.push(match event {
                Event::Start(tag) => {
                    let mut element = Self::from_tag(&tag)?;
                    element.fill(reader, text, depth + 1)?;
                    Node::Element(element)
                }
                Event::Empty(tag) => Node::Element(Self::from_tag(&tag)?),
                Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) => Node::Text(as_written),
                Event::Comment(_) | Event::PI(_) | Event::DocType(_) => Node::Remark(as_written),
                // What it says of the encoding will not be true of what we write.
                Event::Decl(_) => continue,
                Event::Eof if depth > 0 => return Err(format!("the file ends inside <{}>", self.name)),
                Event::End(_) | Event::Eof => return Ok(()),
            });
        }
    }

    fn from_tag(tag: &BytesStart) -> Result<Self, String> {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let attributes = tag.attributes().map(|attribute| match attribute {
            // It may have stood between single quotes.
            Ok(attribute) => Ok((text(attribute.key.as_ref()), text(&attribute.value).replace('"', "&quot;"))),
            Err(error) => Err(error.to_string()),
        });
        Ok(Self {
            name: text(tag.name().as_ref()),
            attributes: attributes.collect::<Result<_, _>>()?,
            children: vec![],
        })
    }

    /// An attribute's value, without spaces around it.
    pub fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        let (_, value) = self.attributes.iter().find(|(other, _)| other.eq_ignore_ascii_case(name))?;
        unescape(value.trim()).ok()
    }

    /// Gives an attribute a value.
    pub fn set(&mut self, name: &str, value: impl ToString) {
        let value = escape(value.to_string()).into_owned();
        match self.attributes.iter_mut().find(|(other, _)| other.eq_ignore_ascii_case(name)) {
            Some((_, old)) => *old = value,
            None => self.attributes.push((name.to_owned(), value)),
        }
    }

    /// The elements directly inside this one that have a name.
    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter_map(move |node| match node {
            Node::Element(element) if element.name.eq_ignore_ascii_case(name) => Some(element),
            _ => None,
        })
    }

    /// The last such element that is `wanted`, or else a new one with `attributes`.
    pub fn entry(&mut self, name: &str, wanted: impl Fn(&Self) -> bool, attributes: &[(&str, String)]) -> &mut Self {
        let is_it = |node: &Node| matches!(node, Node::Element(it) if it.name.eq_ignore_ascii_case(name) && wanted(it));
        let index = self.children.iter().rposition(is_it).unwrap_or_else(|| {
            let mut element = Self { name: name.to_owned(), ..Self::default() };
            attributes.iter().for_each(|(name, value)| element.set(name, value));
            self.children.push(Node::Element(element));
            self.children.len() - 1
        });
        let Node::Element(element) = &mut self.children[index] else { unreachable!("only an element is chosen") };
        element
    }

    /// A document's text, laid out as MAME would.
    pub fn to_text(&self) -> String {
        let mut text = PROLOGUE.to_owned();
        self.write_children(&mut text, 0);
        text + "\n"
    }

    /// Gives each child a line, and says so, unless there is text among them whose spaces could matter.
    fn write_children(&self, out: &mut String, depth: usize) -> bool {
        let on_lines = self.children.iter().all(|node| !matches!(node, Node::Text(text) if !text.trim().is_empty()));
        for node in self.children.iter().filter(|node| !(on_lines && matches!(node, Node::Text(_)))) {
            if on_lines {
                new_line(out, depth);
            }
            match node {
                Node::Element(element) => element.write(out, depth),
                Node::Text(text) | Node::Remark(text) => *out += text,
            }
        }
        on_lines
    }

    fn write(&self, out: &mut String, depth: usize) {
        *out += &format!("<{}", self.name);
        out.extend(self.attributes.iter().map(|(name, value)| format!(" {name}=\"{value}\"")));
        if self.children.is_empty() {
            *out += " />";
            return;
        }
        out.push('>');
        if self.write_children(out, depth + 1) {
            new_line(out, depth);
        }
        *out += &format!("</{}>", self.name);
    }
}

fn new_line(out: &mut String, depth: usize) {
    out.push('\n');
    *out += &INDENT.repeat(depth);
}

/// A byte-order mark decides, then the zeros of UTF-16. An editor may have left a declaration that is no longer
/// true, so that counts only for what is not UTF-8.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let declared = || match Reader::from_reader(bytes).read_event() {
        Ok(Event::Decl(declaration)) => Encoding::for_label(&declaration.encoding()?.ok()?),
        _ => None,
    };
    let encoding = match bytes {
        [0, _, ..] => UTF_16BE,
        [_, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => declared().filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible()).unwrap_or(WINDOWS_1252),
    };
    encoding.decode(bytes).0
}
