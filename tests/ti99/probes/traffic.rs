//! Random accesses to the ports and to cartridges, at random moments.

use fastrand::Rng;
use flyback_tools::ti99_set::Cartridge;

use super::Probe;
use crate::bench::noise;

const KIB: usize = 1 << 10;

fn write(byte: u8, port: &str) -> String {
    format!(" li r0, {}\n movb r0, @{port}\n", u16::from(byte) << 8)
}

fn read(port: &str) -> String {
    format!(" clr r0\n movb @{port}, r0\n mov r0, @REPORT\n")
}

/// Often near the end of a quarter, where the counter does something special.
fn grom_access(random: &mut Rng) -> String {
    let mirror = 4 * random.u16(..0x100);
    let [data, address, ignored, setting] = ["GRMRD", "GRMRA", "GRMWD", "GRMWA"].map(|port| format!("{port}+{mirror}"));
    match random.u8(..12) {
        0..3 => [random.u8(..), random.u8(..)].map(|byte| write(byte, &setting)).concat() + &read(&data),
        3..5 => [random.u8(..) | 7, 0xFF].map(|byte| write(byte, &setting)).concat() + &read(&data).repeat(2),
        5 => read(&address).repeat(2),
        6 => write(random.u8(..), [&setting, &ignored, &address, &address][random.usize(..4)]),
        _ => read(&data),
    }
}

fn program(seed: u64, steps: usize, mut step: impl FnMut(&mut Rng) -> String) -> String {
    let mut random = Rng::with_seed(seed);
    // A shift takes any even number of cycles, which moves the accesses against the GROMs' clock.
    let steps = (0..steps).map(|_| step(&mut random) + &format!(" src r1, {}\n", random.u8(1..16)));
    format!("start:\n{}", String::from_iter(steps))
}

pub fn ports() -> Vec<Probe> {
    let others = |random: &mut Rng| {
        let port = |name| format!("{name}+{}", 4 * random.clone().u16(..0x100));
        let [sound, read_data, write_data, control] = ["SOUND", "VDPRD", "VDPWD", "VDPWA"].map(port);
        match random.u8(..8) {
            0..2 => write(random.u8(..), &sound) + " mov r0, @REPORT\n",
            2..4 => [random.u8(..8), random.u8(..2) << 6].map(|byte| write(byte, &control)).concat(),
            4 => write(random.u8(..), &write_data),
            5 => write(random.u8(..), &read_data),
            _ => read(&read_data),
        }
    };
    vec![Probe::new("groms", &program(1, 200, grom_access)), Probe::new("video-and-sound", &program(2, 200, others))]
}

fn cartridge_access(random: &mut Rng, pcb: &str) -> String {
    let anywhere = |random: &mut Rng| 0x6000 + 2 * random.u16(..0x1000);
    let address = match random.u8(..4) {
        0 if pcb == "mbx" => 0x6FFE,
        0 | 1 if pcb == "paged7" => 0x7000 + 2 * random.u16(..6),
        _ => anywhere(random),
    };
    let mut text = format!(" li r0, {}\n mov r0, @{address}\n", random.u16(..));
    if let Some(bits) = [("super", 8), ("pagedcru", 16)].iter().find_map(|&(name, bits)| (name == pcb).then_some(bits))
    {
        text += &format!(" li r12, >800\n sbo {}\n", random.u8(1..bits) | 1);
        text += if pcb == "super" { " clr r0\n stcr r0, 8\n mov r0, @REPORT\n" } else { "" };
    }
    // A low byte that nothing drives is the last one that the multiplexer latched, so clear that first.
    text.extend([address, anywhere(random), 0x7100].map(|address| format!(" clr @>9000\n mov @{address}, @REPORT\n")));
    text + &format!(" inc @>7100\n{}", grom_access(random))
}

pub fn cartridges() -> Vec<Probe> {
    let boards = [
        ("standard", "standard", [8, 0, 22, 0]),
        ("standard-ram", "standard", [0, 0, 6, 8]),
        ("paged", "paged", [8, 8, 40, 0]),
        ("paged12k", "paged12k", [4, 8, 30, 0]),
        ("paged7", "paged7", [8, 8, 6, 0]),
        ("minimem", "minimem", [4, 0, 6, 4]),
        ("super", "super", [0, 0, 6, 32]),
        ("mbx", "mbx", [16, 0, 14, 1]),
        ("paged379i", "paged379i", [64, 0, 0, 0]),
        ("paged378", "paged378", [512, 0, 0, 0]),
        ("paged377", "paged377", [2048, 0, 0, 0]),
        ("pagedcru", "pagedcru", [64, 0, 0, 0]),
        ("gromemu", "gromemu", [32, 0, 40, 0]),
        ("gromemu-ram", "gromemu", [4, 0, 24, 4]),
    ];
    let probes = (10..).zip(boards).map(|(seed, (name, pcb, sizes))| {
        // Only the start of a large ROM is noise, so that it packs quickly. The rest of each bank tells its number.
        let [rom, rom2, grom] = [0, 1, 2].map(|socket| {
            let mut image = noise(3 * seed + socket as u64, KIB * sizes[socket].min(64));
            (8..sizes[socket] / 8).for_each(|bank| image.extend([bank as u8; 8 * KIB]));
            image
        });
        let rpk = Cartridge { pcb, rom, rom2, grom, ram: KIB * sizes[3] }.rpk().unwrap();
        let source = program(seed, 24, |random| cartridge_access(random, pcb));
        Probe::new(&format!("cartridge-{name}"), &source).on(|console| console.with_cartridge("probe.rpk", rpk))
    });
    probes.collect()
}
