//! `-log`, `-oslog`, `-verbose` and `-watchdog`.

use std::fs;

use flyback_tools::cps3_set::Images;

use crate::sandbox::Sandbox;

#[test]
fn the_log_has_resets_and_stray_accesses_and_changes_no_result() {
    // The reset vectors, and then: mov #-1,r1; shlr8 r1; mov.b r1,@r1; 1: bra 1b; nop
    let boot = [0, 8, 0x0208, 0, 0xE1FF, 0x4119, 0x2110, 0xAFFE, 0x0009].map(u16::to_be_bytes).concat();
    let sandbox = Sandbox::new();
    Images { boot, ..Images::default() }.write_folder(&sandbox.path("roms")).unwrap();
    let plain = sandbox.report("sfiii3n -bench 1");
    assert!(!sandbox.path("error.log").exists());
    let ended = sandbox.run("sfiii3n -bench 1 -log -oslog -drc_compare -report logged.json");
    let log = fs::read_to_string(sandbox.path("error.log")).unwrap();
    let [reset, write] = log.lines().collect::<Vec<_>>()[..] else { panic!("{log}") };
    assert!(
        reset == "Soft reset" && write.contains(" unmapped memory write of ") && write.ends_with("00FFFFFF"),
        "{log}"
    );
    ended.exits(0).says(&log);
    assert_eq!(sandbox.json("logged.json")["hashes"], plain["hashes"]);
}

#[test]
fn verbose_names_each_device_and_file() {
    let sandbox = Sandbox::new();
    sandbox.run("retrace -bench 1 -v").exits(0).says(" ':maincpu'\n").says("Saved nvram/retrace/eeprom");
    let ended = sandbox.run("retrace -bench 1 -verbose");
    assert!(!ended.exits(0).says("Loaded nvram/retrace/eeprom").stderr.contains("Saved"), "nothing has changed");
    assert_eq!(sandbox.run("retrace -bench 1").exits(0).stderr.lines().count(), 1);
}

#[test]
#[cfg(target_os = "linux")]
fn the_watchdog_ends_a_run_that_is_stuck_and_no_other() {
    let sandbox = Sandbox::new();
    // The emulation thread stops for good when it has filled a log that no one reads.
    assert!(sandbox.program("mkfifo").arg("drcuml_sh2.asm").status().unwrap().success());
    let _unread = fs::File::options().read(true).write(true).open(sandbox.path("drcuml_sh2.asm")).unwrap();
    let ended = sandbox.run("retrace -video none -sound none -nothrottle -np 1 -drc_log_uml -watchdog 1");
    ended.exits(3).says("terminating due to watchdog timeout");
    sandbox.run("retrace -video none -sound none -str 4 -wdog 3").exits(0);
}
