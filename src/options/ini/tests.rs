use std::ffi::OsString;
use std::path::{Path, PathBuf};

use fastrand::Rng;

use super::syntax::parse;
use crate::options::Options;

const SAMPLE: &str = "# Réglages\nrompath \"/jeux vidéo/#1;roms\" # two\n\nwindow 1\n";

fn read(file: &[u8]) -> Result<Options, String> {
    let mut options = Options::default();
    options.apply(Path::new("mame.ini"), &parse(file)?);
    Ok(options)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn spellings_of_the_sample() -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{SAMPLE}");
    let mut files = vec![
        SAMPLE.into(),
        marked.clone().into(),
        SAMPLE.replace('\n', "\r\n").into(),
        SAMPLE.replace('\n', "\r").into(),
        SAMPLE.replace('\n', " \t\n  ").into(),
        SAMPLE.trim_end().into(),
        format!("{SAMPLE}\x1A").into(),
        format!("window 0\n{marked}").into(),
        SAMPLE.replace("rompath ", "RomPath\t").replace("window ", "WINDOW\u{A0}").into(),
        SAMPLE.replace("rompath ", "rp = ").replace("window 1", "w=\"1\"").into(),
        SAMPLE.replace(";roms\"", "\"; roms").into(),
        SAMPLE.replace(';', "\";\"").into(),
    ];
    for text in [SAMPLE, &marked] {
        files.extend([u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16(&text.replace('\n', "\r\n"), order)));
    }
    files
}

#[test]
fn every_encoding_and_spelling_means_the_same() {
    for file in spellings_of_the_sample() {
        let (mut options, file) = (read(&file).unwrap(), file.escape_ascii());
        assert_eq!(options.paths("rompath"), ["/jeux vidéo/#1", "roms"].map(PathBuf::from), "{file}");
        assert_eq!((options.flag("window"), options.take_notices()), (true, vec![]), "{file}");
    }
}

#[test]
fn a_legacy_code_page_is_guessed_in_silence_only_if_the_path_proves_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = [b"# r\xE9glages\nrompath roms;", folder.path().as_os_str().as_encoded_bytes(), b"/vid\xE9o"].concat();
    let notices = read(&file).unwrap().take_notices();
    assert!(notices.len() == 1 && notices[0].contains("line 2: rompath is not UTF-8"), "{notices:?}");

    std::fs::create_dir(folder.path().join("vidéo")).unwrap();
    let mut options = read(&file).unwrap();
    assert_eq!((&options.paths("rompath")[1], options.take_notices()), (&folder.path().join("vidéo"), vec![]));
}

#[test]
fn a_bad_line_is_named_and_changes_nothing() {
    for (line, warning) in [
        ("bench ten", "bench must be a whole number from 0 to 10000000, not \"ten\", so the line is ignored"),
        ("window", "window must be 0 or 1, not \"\", so the line is ignored"),
        ("benhc 1", "benhc is not an option, and is ignored. Did you mean bench?"),
        ("-bench 1", "-bench is not an option, and is ignored. Did you mean bench?"),
        ("nowindow", "nowindow is not an option, and is ignored. Did you mean \"window 0\"?"),
        ("listxml 1", "listxml is a command, which only the command line can give"),
    ] {
        let mut options = read(format!("bench 5\r\nwindow 1\r\nhlsl_enable 1\r\n{line}").as_bytes()).unwrap();
        assert_eq!(options.take_notices(), [format!("Warning: mame.ini, line 4: {warning}")]);
        assert_eq!((options.number("bench"), options.flag("window"), options.command()), (Some(5), true, None));
    }
}

#[test]
fn a_folder_option_with_a_list_means_its_first() {
    let options = read(b"snapshot_directory \"my snap\";/mnt/extras").unwrap();
    assert_eq!(options.path("snapshot_directory"), Some("my snap".as_ref()));
}

#[test]
fn quotes_inside_a_value_survive_writing() {
    let file = read(b"autoboot_command print \"#1\" now").unwrap().as_ini().unwrap();
    assert_eq!(read(file.as_bytes()).unwrap().text("autoboot_command"), "print \"#1\" now");
}

#[test]
fn any_value_is_written_so_that_it_reads_back_or_is_refused() {
    const PIECES: &[&str] = &["a", "é", " ", "\t", "#", "\"", ";", "=", "\n", "\r", "window 1", "\u{FEFF}", "\\", "~"];
    let (mut random, mut written) = (Rng::with_seed(3), 0);
    for _ in 0..300 {
        let value: String = (0..random.usize(..5)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        let name = ["rompath", "record", "statename", "state_directory"][random.usize(..4)];
        let options = Options::parse([format!("-{name}"), value.clone()].map(OsString::from)).unwrap();
        match options.as_ini() {
            Ok(file) => {
                let mut again = read(file.as_bytes()).unwrap();
                assert_eq!((again.text(name), again.flag("window")), (options.text(name), false), "{value:?}");
                assert_eq!((again.take_notices(), again.as_ini().unwrap()), (vec![], file));
                written += 1;
            }
            Err(_) => assert!(value.contains(['\n', '\r', '"', ';']), "{value:?}"),
        }
    }
    assert!(written > 150, "{written}");
}

#[test]
fn a_damaged_file_is_read_or_refused_in_proportion_to_its_size() {
    let mut originals = spellings_of_the_sample();
    originals.push(Options::default().as_ini().unwrap().into());
    let (mut random, mut refused) = (Rng::with_seed(4), 0);
    for _ in 0..3000 {
        let mut file = originals[random.usize(..originals.len())].clone();
        for _ in 0..random.usize(1..6) {
            let start = random.usize(..=file.len());
            let end = file.len().min(start + random.usize(..40));
            let patch = match random.u8(..4) {
                0 => Vec::new(),
                1 => file[start..end].repeat(random.usize(..200)),
                2 => vec![random.choice(*b"\"#\r\n\0 =$~{;\xFF\xD8").unwrap()],
                _ => (0..random.usize(..8)).map(|_| random.u8(..)).collect(),
            };
            file.splice(start..end, patch);
        }
        let Ok(lines) = parse(&file) else {
            refused += 1;
            continue;
        };
        // A byte of Windows-1252 becomes at most three of UTF-8.
        assert!(lines.iter().map(|line| line.name.len() + line.value.len()).sum::<usize>() <= 3 * file.len());
        let mut options = read(&file).unwrap();
        let notices = options.take_notices();
        assert!(notices.len() <= 11 && !notices.concat().contains(char::is_control), "{notices:?}");
        assert!(options.number("samplerate").is_some() && !options.paths("rompath").is_empty());
    }
    assert!((100..1500).contains(&refused), "{refused}");
}
