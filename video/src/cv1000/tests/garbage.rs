//! Lists that no game would write.

use fastrand::Rng;

use super::list::Fault;
use super::*;

#[test]
fn garbage_leaves_the_same_state_on_any_host() {
    let hashes = [(Unit::Plain, 1), (Unit::fastest(), 5)].map(|(unit, processors)| {
        let (mut rig, rng) = (Rig::with(unit, processors), &mut Rng::with_seed(1));
        // Mostly near the edges of the fields, and small enough to be quick.
        let word = |rng: &mut Rng| (rng.u16(..) & 0xF000).wrapping_add_signed(rng.i16(-40..40));
        for _ in 0..100 {
            for offset in (8..0x58).step_by(4) {
                rig.write(offset, if rng.bool() { rng.u32(..) } else { word(rng).into() });
            }
            let mut list = Vec::new();
            for _ in 0..30 {
                let mut words: [u16; 10] = std::array::from_fn(|_| word(rng));
                words[0] = rng.u16(..0x1000) | [0x1000, 0x1000, 0x2000, 0xC000][rng.usize(..4)];
                words[6 + rng.usize(..2)] &= 0xE003;
                let pixels = usize::from(words[6] % 8192 + 1) * usize::from(words[7] % 4096 + 1);
                match words[0] >> 12 {
                    0x1 => list.extend(words),
                    0x2 => list.extend(words[..8].iter().copied().chain((0..pixels).map(|_| rng.u16(..)))),
                    _ => list.extend([words[0], words[1] & 1]),
                }
            }
            rig.run(&list);
            rig.write(LIST, rng.u32(..));
            rig.write(START, 1);
            rig.end_frame();
        }
        let saved = rig.save();
        assert!(saved.len() > 1 << 20, "the garbage drew next to nothing");
        state::Digest::of(&saved)
    });
    assert_eq!(hashes[0], hashes[1]);
}

/// Reads a RAM that is full of one operation.
fn read_endless(operation: &[u16], allowance: u64) -> (Result<(), Fault>, Job) {
    let words = Vec::from_iter(operation.iter().cycle().take(1 << 12).copied());
    let ram = Vec::from_iter((0..words.len()).flat_map(|index| words[index ^ 1].to_le_bytes()));
    let mut job = Job::default();
    (Reader::new(&ram, 0, Some(area::Area::MEMORY), allowance).read(&mut job), job)
}

#[test]
fn a_list_with_no_end_is_cut() {
    assert_eq!(read_endless(&[0xC000], u64::MAX).0, Err(Fault::LongerThanRam));
    assert_eq!(read_endless(&[0x7000], u64::MAX).0, Err(Fault::UnknownOperation));
    let (result, job) = read_endless(&[0x2FFF], u64::MAX);
    assert_eq!((result, job.pixels.capacity()), (Err(Fault::LongerThanRam), 0));
    let (result, job) = read_endless(&copy([0, 0], [0, 0], [8192, 4096]), Load::default().allowance(Time::ZERO));
    assert_eq!((result, job.draws.len()), (Err(Fault::TooMuchWork), 2));
}

#[test]
fn starting_lists_without_waiting_cannot_outrun_emulated_time() {
    let mut rig = Rig::new();
    // The source crosses the right edge, which spares this test the drawing.
    let list = [&UNCLIPPED[..], &copy([1, 0], [0, 0], [8192, 4096])].concat();
    let accepted = |rig: &mut Rig| (0..1000).filter(|_| rig.run(&list) > 0).count();
    assert_eq!(accepted(&mut rig), 2);
    rig.now = Time::from_seconds(1);
    assert_eq!(accepted(&mut rig), 2);
}
