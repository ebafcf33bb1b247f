//! Random programs give the same state and cycles on every engine, however time is sliced.

use fastrand::Rng;
use flyback_core::host::Engine;

use super::board::Board;
use super::{generator, replace_af};
use crate::testing::{agreement, seeds};
use crate::z80::Z80;

#[test]
fn structured_programs_agree() {
    agreement::programs_agree::<Z80>(generator::program, 24, 600_000);
}

#[test]
fn noise_agrees() {
    let source =
        "org $66 | ld sp,TOP | ld hl,count | ld a,(hl) | add a,48 | ld (hl),a | ld l,a | ld h,DATA>>8 | jp (hl)
                  count: db 0";
    agreement::noise_agrees::<Z80>(source, 12, 600_000);
}

/// The vectors begin each case from a whole F. This shows that the parts that instructions leave mean the same.
#[test]
fn flags_that_are_packed_after_every_step_give_the_same_run() {
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let instructions = std::iter::repeat_with(|| generator::any_instruction(&mut rng));
        let body: Vec<_> = instructions.filter(|(_, text)| !text.contains('(')).take(200).map(|it| it.0).collect();
        let source = format!("ld sp,TOP | again: {} | jp again", body.join(" | "));
        let [mut lazy, mut packed] = [(); 2].map(|()| Board::on(Engine::Interpreter, &source));
        for _ in 0..2000 {
            assert_eq!(lazy.step(), packed.step());
            let af = replace_af(&mut packed.cpu, &mut packed.memory, 0);
            replace_af(&mut packed.cpu, &mut packed.memory, af);

            let state = lazy.cpu.state();
            assert_eq!(replace_af(&mut lazy.cpu, &mut lazy.memory, 0), af, "seed {seed}");
            lazy.cpu.restore(state);
        }
    }
}

#[test]
fn saved_states_run_alike() {
    agreement::a_restored_board_goes_on_as_the_original_did::<Z80>(generator::program);
    agreement::a_state_full_of_nonsense_runs_alike_on_every_engine::<Z80>(generator::program);
}
