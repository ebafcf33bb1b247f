//! Every word disassembles as GNU objdump has it.

use std::process::Command;

use crate::superh::Generation;
use crate::superh::decode::Instruction;
use crate::superh::disassemble::text;

/// Far enough up that no branch leads below 0.
const ORIGIN: u32 = 0x10_0000;

#[test]
fn every_word_matches_objdump() {
    compare(Generation::Sh2, "sh2");
    compare(Generation::Sh3, "sh3");
}

fn compare(generation: Generation, machine: &str) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, (0..=u16::MAX).flat_map(u16::to_be_bytes).collect::<Vec<_>>()).unwrap();
    let output = Command::new("sh-elf-objdump")
        .args(["-D", "-z", "-b", "binary", "-m", machine, "-EB", &format!("--adjust-vma={ORIGIN}")])
        .arg(file.path())
        .output()
        .expect("sh-elf-objdump is missing: `make test` installs it");

    let listing = String::from_utf8(output.stdout).unwrap();
    let statements: Vec<_> = listing.lines().filter_map(|line| line.splitn(3, '\t').nth(2)).collect();
    assert_eq!(statements.len(), 1 << 16);
    for (word, statement) in (0..=u16::MAX).zip(statements) {
        let theirs: Vec<_> = statement.split('!').next().unwrap().split_whitespace().collect();
        assert_eq!(
            text(ORIGIN + 2 * u32::from(word), Instruction::decode(generation, word)),
            theirs.join(" "),
            "{word:#06x}"
        );
    }
}
