//! Finding a MAME set. Retrace's files stand in for `sfiii3n`.

use std::fs;
use std::io::Cursor;

use flyback_tools::cps3_set::Images;

use crate::sandbox::{Running, Sandbox};

const ZIP: &[u8] = include_bytes!("../../demos/retrace/sfiii3n.zip");

fn with_zip(folder: &str, zip: &[u8]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.put(&format!("{folder}/sfiii3n.zip"), zip);
    sandbox
}

#[test]
fn a_set_runs_alike_from_a_zip_a_folder_and_the_binary() {
    let sandbox = with_zip("roms", ZIP);
    zip::ZipArchive::new(Cursor::new(ZIP)).unwrap().extract(sandbox.path("loose/SFIII3N")).unwrap();
    let [built_in, zipped, loose] =
        ["retrace", "sfiii3n", "sfiii3n -rompath absent;loose"].map(|set| sandbox.report(&format!("{set} -bench 1")));
    assert_eq!(zipped["hashes"], loose["hashes"]);
    // The states differ, since the built-in game fits fewer flash chips.
    for hash in ["picture", "sound"] {
        assert_eq!(zipped["hashes"][hash], built_in["hashes"][hash]);
    }
    assert_eq!(sandbox.names("snap/sfiii3n"), ["0000.png", "0001.png"]);
}

#[test]
fn a_set_named_by_its_path_runs_after_a_warning_of_each_wrong_checksum() {
    let sandbox = with_zip("my jéux", ZIP);
    let ended = Running::start(sandbox.command("-bench 1").arg("my jéux/sfiii3n.zip")).wait();
    ended.exits(0).says("sfiii3_japan_nocd.29f400.u2 WRONG CHECKSUMS").says("CRC(1edc6366)");
    ended.says("sfiii3-simm6.7 WRONG CHECKSUMS").says("\nWARNING: the machine might not run correctly.\n");
    assert!(ended.stdout.starts_with("Average speed: "));
}

#[test]
fn a_vertical_game_is_turned_upright_unless_norotate() {
    for (name, width, height) in [("ibara", 320, 240), ("s1945ii", 320, 224)] {
        let sandbox = Sandbox::new();
        let folder = sandbox.path("roms").join(name);
        fs::create_dir_all(&folder).unwrap();
        for file in flyback_machines::find(name).unwrap().files() {
            fs::File::create(folder.join(file.name)).unwrap().set_len(file.size.into()).unwrap();
        }
        for (number, (option, size)) in [("", (height, width)), ("-norotate", (width, height))].into_iter().enumerate()
        {
            sandbox.run(&format!("{name} -bench 1 {option}")).exits(0);
            assert_eq!(sandbox.png(&format!("snap/{name}/000{number}.png")).0, size, "{name} {option}");
        }
    }
}

#[test]
fn each_missing_or_short_file_is_named_with_exit_code_2() {
    let sandbox = Sandbox::new();
    Images::default().write_folder(&sandbox.path("sets")).unwrap();
    fs::remove_file(sandbox.path("sets/sfiii3n/sfiii3-simm2.1")).unwrap();
    sandbox.put("sets/sfiii3n/sfiii3-simm5.0", "short");
    let ended = sandbox.run("sfiii3n -rompath sets -bench 1 -report report.json");
    ended.exits(2).says("sfiii3-simm2.1 NOT FOUND (tried in sfiii3n sfiii3)\n").says("\"sets\"");
    ended.says("sfiii3-simm5.0 WRONG LENGTH (expected: 00200000 found: 00000005)\n");
    assert_eq!((ended.stderr.lines().count(), sandbox.names(".")), (3, vec!["sets".into()]));
}

#[test]
fn every_set_names_all_its_files_when_there_are_none() {
    let sandbox = Sandbox::new();
    for system in flyback_machines::systems().filter(|system| system.built_in.is_none()) {
        let ended = sandbox.run(system.name);
        for file in system.files().filter(|file| file.crc().is_some()) {
            ended.exits(2).says(&format!("{} NOT FOUND", file.name));
        }
    }
}

#[test]
fn a_damaged_zip_is_named_with_exit_code_2() {
    let mut scrambled = ZIP.to_vec();
    scrambled[80..100].iter_mut().for_each(|byte| *byte = !*byte);
    for zip in [&[][..], b"not a zip", &ZIP[..ZIP.len() / 2], &scrambled] {
        with_zip("roms", zip).run("sfiii3n -bench 1").exits(2).says("CANNOT BE READ (roms").says("sfiii3n.zip: ");
    }
}

#[test]
#[ignore = "needs the cross compiler that built them; `make test` runs it"]
fn committed_images_match_their_sources() {
    flyback_tools::demos::rebuild(true).unwrap();
}
