//! What the vectors leave out: costs, `MAC`, delay slots, exceptions and interrupts. Values are the manual's.

use crate::superh::tests::board::{ALARM, DATA, IO, LEVEL, STACK, TestBoard};

const HALT: &str = "halt: bra $halt; nop";

/// A handler that writes out the stacked PC and SR, and its own SR.
fn reporter(vector: u8) -> String {
    format!(
        "{HALT}; vector{vector}: li {IO},r14; mov.l @r15,r0; mov.l r0,@r14; mov.l @(4,r15),r0; mov.l r0,@r14
         stc sr,r0; mov.l r0,@r14; stop: bra $stop; nop"
    )
}

#[test]
fn instructions_cost_what_the_manual_lists() {
    for (code, cycles) in [
        ("nop", 1),
        ("mul.l r0,r0", 2),
        ("dmuls.l r0,r0", 2),
        ("mac.l @r1+,@r1+", 3),
        ("or.b #1,@(r0,gbr)", 3),
        ("tas.b @r1", 4),
        ("stc.l gbr,@-r1", 2),
        ("ldc.l @r1+,gbr", 3),
        ("bt $next", 1),
        ("bf $next", 3),
        ("bt.s $next; nop", 2),
        ("bf.s $next; nop", 3),
        ("bra $next; nop", 3),
        ("jmp @r2; nop", 3),
        ("trapa #40", 8 + 4 + 1),
    ] {
        let source = format!(
            "li {IO},r14; li {},r1; ldc r1,gbr; li $next,r2; mov.l r0,@r14; {code}; next: mov.l r0,@r14; {HALT}
             other: rte; nop",
            DATA + 16
        );
        let output = TestBoard::ran(&source, 100).output();
        assert_eq!(output[1].0 - output[0].0 - 1, cycles, "{code}");
    }
}

#[test]
fn mac_accumulates_and_saturates() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..200 {
        let (long, saturates) = (round & 1 != 0, round & 2 != 0);
        let [a, b] = [(); 2].map(|()| rng.i32(..) >> rng.u32(..12));
        let before = rng.i64(..) >> 16;
        let (suffix, product) =
            if long { ("l", i64::from(a) * i64::from(b)) } else { ("w", i64::from((a >> 16) * (b >> 16))) };
        let expected = match (saturates, long) {
            (false, _) => before + product,
            (true, true) => (before + product).clamp(-1 << 47, (1 << 47) - 1),
            (true, false) => {
                let sum = i64::from(before as i32) + product;
                let clamped = sum.clamp(i32::MIN.into(), i32::MAX.into());
                (before >> 32 | i64::from(sum != clamped)) << 32 | clamped & 0xFFFF_FFFF
            }
        };
        let source = format!(
            "again: li {},r0; lds r0,mach; li {},r0; lds r0,macl; mov #{},r0; ldc r0,sr; li $a,r1; li $b,r2
             mac.{suffix} @r1+,@r2+; sts mach,r3; sts macl,r4; bra $again; nop; a: .long {a}; b: .long {b}",
            before >> 32,
            before as u32,
            2 * u8::from(saturates),
        );
        let board = TestBoard::ran(&source, 300);
        assert_eq!(i64::from(board.register("R3")) << 32 | i64::from(board.register("R4")), expected, "{source}");
    }
}

#[test]
fn a_trap_stacks_sr_and_the_next_address_and_rte_undoes_it() {
    let board = TestBoard::ran(&format!("sett; trapa #33; next: {}", reporter(33)), 100);
    assert_eq!(board.values(), [board.label("next"), 0xF1, 0xF1]);
    assert_eq!(board.register("R15"), STACK - 8);

    let board = TestBoard::ran(&format!("sett; trapa #33; movt r1; {HALT}; vector33: clrt; rte; mov r15,r2"), 100);
    assert_eq!([board.register("R1"), board.register("R2"), board.register("R15")], [1, STACK, STACK]);
}

#[test]
fn illegal_words_and_slots_have_their_own_vectors() {
    let board = TestBoard::ran(&format!("nop; bad: .word 0xffff; {}", reporter(4)), 100);
    assert_eq!(board.values()[0], board.label("bad"));
    for slot in [".word 0xffff", "rts", "bt $halt", "trapa #40"] {
        let board = TestBoard::ran(&format!("bra $halt; {slot}; nop; {}", reporter(6)), 100);
        assert_eq!(board.values()[0], board.label("halt"), "{slot}");
    }
}

#[test]
fn a_misaligned_access_faults_after_its_instruction() {
    for access in ["mov.l @r1,r2", "mov.w r2,@r1"] {
        let board = TestBoard::ran(&format!("li {},r1; {access}; next: nop; {}", DATA + 1, reporter(9)), 100);
        assert_eq!(board.values()[0], board.label("next"), "{access}");
    }
    let board = TestBoard::ran(&format!("li $halt,r1; add #1,r1; jmp @r1; nop; nop; {}", reporter(9)), 100);
    assert_eq!(board.values().len(), 3);
}

#[test]
fn in_a_delay_slot_the_program_counter_is_past_the_target() {
    let board = TestBoard::ran(&format!("bra $halt; mova $near,r0; near: nop; nop; nop; {HALT}"), 20);
    assert_eq!(board.register("R0"), (board.label("halt") + 2) & !3);
}

#[test]
fn an_interrupt_needs_a_level_above_the_mask_and_raises_the_mask() {
    let source = |level| {
        format!("mov #112,r0; ldc r0,sr; li {LEVEL},r1; mov #{level},r0; mov.l r0,@r1; next: nop; {}", reporter(68))
    };
    assert_eq!(TestBoard::ran(&source(7), 100).values().len(), 0);
    let board = TestBoard::ran(&source(9), 100);
    assert_eq!(board.values(), [board.label("next"), 0x70, 0x90]);
}

#[test]
fn no_interrupt_comes_after_a_control_move_or_before_a_delay_slot() {
    let raise = format!("li {LEVEL},r1; mov #9,r2; mov #0,r0");
    let board =
        TestBoard::ran(&format!("{raise}; mov.l r2,@r1; ldc r0,sr; sts pr,r3; nop; next: nop; {}", reporter(68)), 100);
    assert_eq!(board.values()[0], board.label("next"));
    let board = TestBoard::ran(&format!("{raise}; ldc r0,sr; bra $halt; mov.l r2,@r1; nop; {}", reporter(68)), 100);
    assert_eq!(board.values()[0], board.label("halt"));
}

#[test]
fn sleep_lasts_until_an_interrupt() {
    let source =
        format!("mov #0,r0; ldc r0,sr; li {ALARM},r1; li 5000,r0; mov.l r0,@r1; sleep; next: nop; {}", reporter(68));
    let board = TestBoard::ran(&source, 6000);
    assert_eq!(board.output()[0], (5 + 5000 + 8 + 3, board.label("next")));
}
