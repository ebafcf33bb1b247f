//! A guest that keeps every chip of its board busy, and then waits for the next frame.
//!
//! Each CPU works through a table of random accesses, and adds what it reads to its RAM. States that users could have
//! saved are tested on it, so it must stay as it is.

use std::ops::RangeInclusive;

use fastrand::Rng;
use flyback_tools::konami_set::{Images, Set};

use super::boards::{Board, SoundCpu};
use super::{bench, notes};

const ACCESSES: usize = 1500;

/// Each access is a read and then a write. Any range is as likely as any other.
fn table(ranges: &[RangeInclusive<u16>], random: &mut Rng) -> String {
    let mut access = || {
        let range = ranges[random.usize(..ranges.len())].clone();
        format!(" dw {}\n db {}\n", random.u16(range), random.u8(..))
    };
    format!("table:\n{}end:\n", String::from_iter((0..ACCESSES).map(|_| access())))
}

fn main_program(board: &Board, notes: &str, random: &mut Rng) -> String {
    let mut ranges = [board.others, &[0..=6, board.palette.clone(), board.video_ram.clone()]].concat();
    let command = board.sound_cpu.as_ref().map(|cpu| [cpu.command_out, cpu.interrupt]);
    let latches = [board.bank_latch].into_iter().chain(board.watchdog).chain(command.into_iter().flatten());
    ranges.extend(latches.map(|at| at..=at));
    let fill = |range: &RangeInclusive<u16>| format!("ldy #{}\n ldd #{}\n jsr fill", range.start(), range.end() + 1);
    let inputs = String::from_iter(board.ports.iter().map(|port| format!(" adda {port}\n rola\n")));
    let banks = [0, 1, 2, board.banks.len() - 1].map(|index| board.banks[index].to_string()).join(", ");
    format!(
        "frames  equ {variables}
         nmis    equ frames + 1
         sum     equ frames + 2
         limit   equ frames + 4
                 org $8000
         start:  lds #frames + $800
                 {palette}
                 {video_ram}
                 {notes}
                 ldu #table
                 lda #3
                 sta 7
                 andcc #$AF
         wait:   lda frames
                 beq wait
                 clr frames
                 lda sum
                 {inputs}
                 sta sum
                 ldb #40
         access: orcc #$10
                 ldx ,u++
                 lda ,x
                 adda sum
                 sta sum
                 lda ,u+
                 sta ,x
                 lda sum
                 anda #3
                 ldx #banks
                 lda a,x
                 sta {latch}
                 lda -1,u
                 andcc #$EF
                 anda #$7F
         .pause: deca
                 bpl .pause
                 jsr {window}
                 cmpu #end
                 bne .more
                 ldu #table
         .more:  decb
                 bne access
                 lbra wait

         fill:   std limit
                 ldx #table
         .next:  ldd ,x++
                 std ,y++
                 cmpy limit
                 bne .next
                 rts
         irq:    inc frames
                 lda #1
                 bra rearm
         nmi:    inc nmis
                 lda #2
         rearm:  sta 7
                 lda #3
                 sta 7
                 rti
         banks:  db {banks}
                 {table}
                 org $FFF8
                 dw irq, start, nmi, start",
        variables = board.variables(),
        palette = fill(&board.palette),
        video_ram = fill(&(*board.video_ram.start()..=board.video_ram.start() + 0x1FFF)),
        latch = board.bank_latch,
        window = board.bank_window.start(),
        table = table(&ranges, random),
    )
}

/// Between interrupts it polls the FM chip's status.
fn sound_program(cpu: &SoundCpu, notes: &str, random: &mut Rng) -> String {
    let (SoundCpu { ram, command_in, status, .. }, table) = (cpu, table(cpu.chips, random));
    if cpu.is_z80 {
        format!(
            "        org 0
                     jp start
                     org $38
                     push af
                     ld a,({command_in})
                     ld c,a
                     ld b,6
             access: ld e,(hl)
                     inc hl
                     ld d,(hl)
                     inc hl
                     ld a,(de)
                     add a,c
                     ld c,a
                     ld a,(hl)
                     inc hl
                     ld (de),a
                     djnz access
                     jp finish
                     org $66
                     inc ix
                     retn
             finish: ld a,({ram})
                     add a,c
                     ld ({ram}),a
                     ld a,h
                     cp (end >> 8) - 1
                     jr c,.more
                     ld hl,table
             .more:  pop af
                     ei
                     ret
             start:  ld sp,{ram} + $800
                     {notes}
                     ld hl,table
                     im 1
                     ei
             wait:   ld a,({status})
                     ld ({ram} + 1),a
                     jr wait
                     {table}"
        )
    } else {
        format!(
            "        org $8000
             start:  lds #{ram} + $800
                     {notes}
                     ldu #table
                     stu {ram} + 2
                     andcc #$EF
             wait:   lda {status}
                     sta {ram} + 1
                     bra wait
             irq:    sta $4000
                     ldu {ram} + 2
                     lda {command_in}
                     ldb #6
             access: ldx ,u++
                     adda ,x
                     adda {ram}
                     sta {ram}
                     lda ,u+
                     sta ,x
                     decb
                     bne access
                     cmpu #end
                     bne .more
                     ldu #table
             .more:  stu {ram} + 2
                     rti
                     {table}
                     org $FFF8
                     dw irq, start, start, start"
        )
    }
}

/// The tour on any set of a board.
pub fn set(board: &Board, name: &str) -> Set {
    let (mut random, is_z80) = (Rng::with_seed(1), board.sound_cpu.as_ref().is_some_and(|cpu| cpu.is_z80));
    let notes = String::from_iter(notes::of(board).iter().map(|(_, writes)| notes::source(writes, is_z80)));
    let main = main_program(board, if board.sound_cpu.is_some() { "" } else { &notes }, &mut random);
    let sound = board.sound_cpu.as_ref().map(|cpu| sound_program(cpu, &notes, &mut random)).unwrap_or_default();

    // Each bank begins with a routine that leaves its mark.
    let routine = |bank| format!(" org $8000\n lda #{bank}\n adda {0}\n sta {0}\n rts", board.variables() + 3);
    let bank = |bank| bench::main_image(board, &routine(bank))[..board.bank_window.len()].to_vec();
    let banks = (0..board.banks.len()).flat_map(bank).collect();
    bench::with_noise(board, name, Images { banks, ..bench::programs(board, &main, &sound) })
}
