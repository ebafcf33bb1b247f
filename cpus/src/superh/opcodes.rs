//! The instruction set: one row an instruction, from which come decoding, costs, text and dispatch.
//!
//! In a pattern, `n` is the register field in bits 8 to 11, `m` the one in bits 4 to 7, `b` a register of the other
//! bank, `i` an immediate and `d` a displacement. `disassemble.rs` explains the braces. Two costs are the SH-2's and
//! the SH-3's, with 0 where it lacks the instruction. A conditional branch lists its cost when not taken.

use flyback_core::bus::Width::{Byte, Long, Word as Half};
use flyback_drc::{Exec, Flow, Value};

use super::decode::{Class, Instruction, Row};
use super::instructions::{Position, arithmetic, branch, logic, multiply, system, transfer};
use super::registers::{GBR, MACH, MACL, PR, R0, S, SPC, SSR, T, VBR};
use super::{ENTRY_CYCLES, Model};

macro_rules! costs {
    ([$sh2:literal $sh3:literal]) => {
        [$sh2, $sh3]
    };
    ($both:tt) => {
        [$both; 2]
    };
}

macro_rules! instructions {
    (|$cpu:ident, $e:ident, $i:ident, $n:ident, $m:ident, $at:ident|
     $($op:ident $pattern:literal $cycles:tt $class:ident $syntax:literal => $meaning:expr;)*) => {
        #[derive(Clone, Copy)]
        pub enum Op { $($op,)* }

        pub const ROWS: &[Row] = &[
            $(Row { op: Op::$op, pattern: $pattern, cycles: costs!($cycles), class: Class::$class, syntax: $syntax },)*
        ];

        /// Charges for an instruction that has been fetched, and runs it.
        #[inline(always)]
        pub fn execute<M: Model, E: Exec>($cpu: M, $e: &mut E, $i: Instruction, $at: Position<E>) {
            let ($n, $m) = ($i.register(8), $i.register(4));
            match $i.op {
                $(Op::$op => {
                    if const { matches!(Class::$class, Class::Control) } && !$cpu.is_privileged($e) {
                        return system::refuse($cpu, $e);
                    }
                    $e.charge(const { costs!($cycles)[M::GENERATION as usize] });
                    $meaning
                })*
            }
        }
    };
}

instructions! { |cpu, e, i, n, m, at|
    // Data transfer
    MovImm      b"1110nnnniiiiiiii" 1 Plain "mov #{s},{n}"          => e.set(n, e.constant(i.signed(8)));
    MovWPc      b"1001nnnndddddddd" 1 Plain "mov.w {p},{n}"         => transfer::literal(e, Half, n, at.pc(e) + i.scaled(8, Half));
    MovLPc      b"1101nnnndddddddd" 1 Plain "mov.l {p},{n}"         => transfer::literal(e, Long, n, (at.pc(e) & !3) + i.scaled(8, Long));
    Mova        b"11000111dddddddd" 1 Plain "mova {p},r0"           => e.set(R0, (at.pc(e) & !3) + i.scaled(8, Long));
    Mov         b"0110nnnnmmmm0011" 1 Plain "mov {m},{n}"           => e.set(n, e.get(m));
    MovBS       b"0010nnnnmmmm0000" 1 Plain "mov.b {m},@{n}"        => e.store(Byte, e.get(n), e.get(m));
    MovWS       b"0010nnnnmmmm0001" 1 Plain "mov.w {m},@{n}"        => e.store(Half, e.get(n), e.get(m));
    MovLS       b"0010nnnnmmmm0010" 1 Plain "mov.l {m},@{n}"        => e.store(Long, e.get(n), e.get(m));
    MovBL       b"0110nnnnmmmm0000" 1 Plain "mov.b @{m},{n}"        => transfer::load(e, Byte, n, e.get(m));
    MovWL       b"0110nnnnmmmm0001" 1 Plain "mov.w @{m},{n}"        => transfer::load(e, Half, n, e.get(m));
    MovLL       b"0110nnnnmmmm0010" 1 Plain "mov.l @{m},{n}"        => transfer::load(e, Long, n, e.get(m));
    MovBM       b"0010nnnnmmmm0100" 1 Plain "mov.b {m},@-{n}"       => transfer::push(e, Byte, n, e.get(m));
    MovWM       b"0010nnnnmmmm0101" 1 Plain "mov.w {m},@-{n}"       => transfer::push(e, Half, n, e.get(m));
    MovLM       b"0010nnnnmmmm0110" 1 Plain "mov.l {m},@-{n}"       => transfer::push(e, Long, n, e.get(m));
    MovBP       b"0110nnnnmmmm0100" 1 Plain "mov.b @{m}+,{n}"       => transfer::pop_into(e, Byte, n, m);
    MovWP       b"0110nnnnmmmm0101" 1 Plain "mov.w @{m}+,{n}"       => transfer::pop_into(e, Half, n, m);
    MovLP       b"0110nnnnmmmm0110" 1 Plain "mov.l @{m}+,{n}"       => transfer::pop_into(e, Long, n, m);
    MovBS4      b"10000000mmmmdddd" 1 Plain "mov.b r0,@({d},{m})"   => e.store(Byte, e.get(m) + i.scaled(4, Byte), e.get(R0));
    MovWS4      b"10000001mmmmdddd" 1 Plain "mov.w r0,@({d},{m})"   => e.store(Half, e.get(m) + i.scaled(4, Half), e.get(R0));
    MovLS4      b"0001nnnnmmmmdddd" 1 Plain "mov.l {m},@({d},{n})"  => e.store(Long, e.get(n) + i.scaled(4, Long), e.get(m));
    MovBL4      b"10000100mmmmdddd" 1 Plain "mov.b @({d},{m}),r0"   => transfer::load(e, Byte, R0, e.get(m) + i.scaled(4, Byte));
    MovWL4      b"10000101mmmmdddd" 1 Plain "mov.w @({d},{m}),r0"   => transfer::load(e, Half, R0, e.get(m) + i.scaled(4, Half));
    MovLL4      b"0101nnnnmmmmdddd" 1 Plain "mov.l @({d},{m}),{n}"  => transfer::load(e, Long, n, e.get(m) + i.scaled(4, Long));
    MovBS0      b"0000nnnnmmmm0100" 1 Plain "mov.b {m},@(r0,{n})"   => e.store(Byte, e.get(n) + e.get(R0), e.get(m));
    MovWS0      b"0000nnnnmmmm0101" 1 Plain "mov.w {m},@(r0,{n})"   => e.store(Half, e.get(n) + e.get(R0), e.get(m));
    MovLS0      b"0000nnnnmmmm0110" 1 Plain "mov.l {m},@(r0,{n})"   => e.store(Long, e.get(n) + e.get(R0), e.get(m));
    MovBL0      b"0000nnnnmmmm1100" 1 Plain "mov.b @(r0,{m}),{n}"   => transfer::load(e, Byte, n, e.get(m) + e.get(R0));
    MovWL0      b"0000nnnnmmmm1101" 1 Plain "mov.w @(r0,{m}),{n}"   => transfer::load(e, Half, n, e.get(m) + e.get(R0));
    MovLL0      b"0000nnnnmmmm1110" 1 Plain "mov.l @(r0,{m}),{n}"   => transfer::load(e, Long, n, e.get(m) + e.get(R0));
    MovBSG      b"11000000dddddddd" 1 Plain "mov.b r0,@({d},gbr)"   => e.store(Byte, e.get(GBR) + i.scaled(8, Byte), e.get(R0));
    MovWSG      b"11000001dddddddd" 1 Plain "mov.w r0,@({d},gbr)"   => e.store(Half, e.get(GBR) + i.scaled(8, Half), e.get(R0));
    MovLSG      b"11000010dddddddd" 1 Plain "mov.l r0,@({d},gbr)"   => e.store(Long, e.get(GBR) + i.scaled(8, Long), e.get(R0));
    MovBLG      b"11000100dddddddd" 1 Plain "mov.b @({d},gbr),r0"   => transfer::load(e, Byte, R0, e.get(GBR) + i.scaled(8, Byte));
    MovWLG      b"11000101dddddddd" 1 Plain "mov.w @({d},gbr),r0"   => transfer::load(e, Half, R0, e.get(GBR) + i.scaled(8, Half));
    MovLLG      b"11000110dddddddd" 1 Plain "mov.l @({d},gbr),r0"   => transfer::load(e, Long, R0, e.get(GBR) + i.scaled(8, Long));
    Movt        b"0000nnnn00101001" 1 Plain "movt {n}"              => e.set(n, e.get(T));
    SwapB       b"0110nnnnmmmm1000" 1 Plain "swap.b {m},{n}"        => transfer::swap_bytes(e, n, m);
    SwapW       b"0110nnnnmmmm1001" 1 Plain "swap.w {m},{n}"        => e.set(n, e.get(m).rotate_left(16));
    Xtrct       b"0010nnnnmmmm1101" 1 Plain "xtrct {m},{n}"         => e.set(n, (e.get(m) << 16) | (e.get(n) >> 16));

    // Arithmetic
    Add         b"0011nnnnmmmm1100" 1 Plain "add {m},{n}"           => e.set(n, e.get(n) + e.get(m));
    AddImm      b"0111nnnniiiiiiii" 1 Plain "add #{s},{n}"          => e.set(n, e.get(n) + i.signed(8));
    Addc        b"0011nnnnmmmm1110" 1 Plain "addc {m},{n}"          => arithmetic::addc(e, n, m);
    Addv        b"0011nnnnmmmm1111" 1 Plain "addv {m},{n}"          => arithmetic::addv(e, n, m);
    Sub         b"0011nnnnmmmm1000" 1 Plain "sub {m},{n}"           => e.set(n, e.get(n) - e.get(m));
    Subc        b"0011nnnnmmmm1010" 1 Plain "subc {m},{n}"          => arithmetic::subtract_with_borrow(e, n, e.get(n), e.get(m));
    Subv        b"0011nnnnmmmm1011" 1 Plain "subv {m},{n}"          => arithmetic::subv(e, n, m);
    Neg         b"0110nnnnmmmm1011" 1 Plain "neg {m},{n}"           => e.set(n, -e.get(m));
    Negc        b"0110nnnnmmmm1010" 1 Plain "negc {m},{n}"          => arithmetic::subtract_with_borrow(e, n, e.constant(0), e.get(m));
    Dt          b"0100nnnn00010000" 1 Plain "dt {n}"                => arithmetic::dt(e, n);
    CmpImm      b"10001000iiiiiiii" 1 Plain "cmp/eq #{s},r0"        => e.set(T, e.get(R0).equals(i.signed(8)));
    CmpEq       b"0011nnnnmmmm0000" 1 Plain "cmp/eq {m},{n}"        => e.set(T, e.get(n).equals(e.get(m)));
    CmpHs       b"0011nnnnmmmm0010" 1 Plain "cmp/hs {m},{n}"        => e.set(T, e.get(n).not_below(e.get(m)));
    CmpGe       b"0011nnnnmmmm0011" 1 Plain "cmp/ge {m},{n}"        => e.set(T, e.get(n).not_less(e.get(m)));
    CmpHi       b"0011nnnnmmmm0110" 1 Plain "cmp/hi {m},{n}"        => e.set(T, e.get(m).below(e.get(n)));
    CmpGt       b"0011nnnnmmmm0111" 1 Plain "cmp/gt {m},{n}"        => e.set(T, e.get(m).less(e.get(n)));
    CmpPz       b"0100nnnn00010001" 1 Plain "cmp/pz {n}"            => e.set(T, e.get(n).not_less(0));
    CmpPl       b"0100nnnn00010101" 1 Plain "cmp/pl {n}"            => e.set(T, e.get(n).not_less(1));
    CmpStr      b"0010nnnnmmmm1100" 1 Plain "cmp/str {m},{n}"       => arithmetic::cmp_str(e, n, m);
    Div0s       b"0010nnnnmmmm0111" 1 Plain "div0s {m},{n}"         => arithmetic::div0(e, e.get(n) >> 31, e.get(m) >> 31);
    Div0u       b"0000000000011001" 1 Plain "div0u"                 => arithmetic::div0(e, e.constant(0), e.constant(0));
    Div1        b"0011nnnnmmmm0100" 1 Plain "div1 {m},{n}"          => arithmetic::div1(e, n, m);
    ExtsB       b"0110nnnnmmmm1110" 1 Plain "exts.b {m},{n}"        => e.set(n, e.get(m).sign_extend(Byte));
    ExtsW       b"0110nnnnmmmm1111" 1 Plain "exts.w {m},{n}"        => e.set(n, e.get(m).sign_extend(Half));
    ExtuB       b"0110nnnnmmmm1100" 1 Plain "extu.b {m},{n}"        => e.set(n, e.get(m) & Byte.mask());
    ExtuW       b"0110nnnnmmmm1101" 1 Plain "extu.w {m},{n}"        => e.set(n, e.get(m) & Half.mask());
    MulsW       b"0010nnnnmmmm1111" 1 Plain "muls.w {m},{n}"        => e.set(MACL, e.get(n).sign_extend(Half) * e.get(m).sign_extend(Half));
    MuluW       b"0010nnnnmmmm1110" 1 Plain "mulu.w {m},{n}"        => e.set(MACL, (e.get(n) & Half.mask()) * (e.get(m) & Half.mask()));
    MulL        b"0000nnnnmmmm0111" 2 Plain "mul.l {m},{n}"         => e.set(MACL, e.get(n) * e.get(m));
    Dmuls       b"0011nnnnmmmm1101" 2 Plain "dmuls.l {m},{n}"       => multiply::double(e, n, m, Value::mul_high_signed);
    Dmulu       b"0011nnnnmmmm0101" 2 Plain "dmulu.l {m},{n}"       => multiply::double(e, n, m, Value::mul_high_unsigned);
    MacW        b"0100nnnnmmmm1111" [3 2] Plain "mac.w @{m}+,@{n}+"     => multiply::mac_w(e, n, m);
    MacL        b"0000nnnnmmmm1111" [3 2] Plain "mac.l @{m}+,@{n}+"     => multiply::mac_l(e, n, m);

    // Logic
    And         b"0010nnnnmmmm1001" 1 Plain "and {m},{n}"           => e.set(n, e.get(n) & e.get(m));
    Or          b"0010nnnnmmmm1011" 1 Plain "or {m},{n}"            => e.set(n, e.get(n) | e.get(m));
    Xor         b"0010nnnnmmmm1010" 1 Plain "xor {m},{n}"           => e.set(n, e.get(n) ^ e.get(m));
    Not         b"0110nnnnmmmm0111" 1 Plain "not {m},{n}"           => e.set(n, !e.get(m));
    Tst         b"0010nnnnmmmm1000" 1 Plain "tst {m},{n}"           => e.set(T, (e.get(n) & e.get(m)).equals(0));
    AndImm      b"11001001iiiiiiii" 1 Plain "and #{u},r0"           => e.set(R0, e.get(R0) & i.unsigned(8));
    OrImm       b"11001011iiiiiiii" 1 Plain "or #{u},r0"            => e.set(R0, e.get(R0) | i.unsigned(8));
    XorImm      b"11001010iiiiiiii" 1 Plain "xor #{u},r0"           => e.set(R0, e.get(R0) ^ i.unsigned(8));
    TstImm      b"11001000iiiiiiii" 1 Plain "tst #{u},r0"           => e.set(T, (e.get(R0) & i.unsigned(8)).equals(0));
    AndB        b"11001101iiiiiiii" 3 Plain "and.b #{u},@(r0,gbr)"  => logic::modify(e, |byte| byte & i.unsigned(8));
    OrB         b"11001111iiiiiiii" 3 Plain "or.b #{u},@(r0,gbr)"   => logic::modify(e, |byte| byte | i.unsigned(8));
    XorB        b"11001110iiiiiiii" 3 Plain "xor.b #{u},@(r0,gbr)"  => logic::modify(e, |byte| byte ^ i.unsigned(8));
    TstB        b"11001100iiiiiiii" 3 Plain "tst.b #{u},@(r0,gbr)"  => logic::test(e, i.unsigned(8));
    Tas         b"0100nnnn00011011" 4 Plain "tas.b @{n}"            => logic::tas(e, n);

    // Shifts
    Shll        b"0100nnnn00000000" 1 Plain "shll {n}"              => logic::shift_left(e, n, e.get(n) << 1);
    Shal        b"0100nnnn00100000" 1 Plain "shal {n}"              => logic::shift_left(e, n, e.get(n) << 1);
    Rotl        b"0100nnnn00000100" 1 Plain "rotl {n}"              => logic::shift_left(e, n, e.get(n).rotate_left(1));
    Rotcl       b"0100nnnn00100100" 1 Plain "rotcl {n}"             => logic::shift_left(e, n, (e.get(n) << 1) | e.get(T));
    Shlr        b"0100nnnn00000001" 1 Plain "shlr {n}"              => logic::shift_right(e, n, e.get(n) >> 1);
    Shar        b"0100nnnn00100001" 1 Plain "shar {n}"              => logic::shift_right(e, n, e.get(n).shr_signed(1));
    Rotr        b"0100nnnn00000101" 1 Plain "rotr {n}"              => logic::shift_right(e, n, e.get(n).rotate_left(31));
    Rotcr       b"0100nnnn00100101" 1 Plain "rotcr {n}"             => logic::shift_right(e, n, (e.get(n) >> 1) | (e.get(T) << 31));
    Shll2       b"0100nnnn00001000" 1 Plain "shll2 {n}"             => e.set(n, e.get(n) << 2);
    Shll8       b"0100nnnn00011000" 1 Plain "shll8 {n}"             => e.set(n, e.get(n) << 8);
    Shll16      b"0100nnnn00101000" 1 Plain "shll16 {n}"            => e.set(n, e.get(n) << 16);
    Shlr2       b"0100nnnn00001001" 1 Plain "shlr2 {n}"             => e.set(n, e.get(n) >> 2);
    Shlr8       b"0100nnnn00011001" 1 Plain "shlr8 {n}"             => e.set(n, e.get(n) >> 8);
    Shlr16      b"0100nnnn00101001" 1 Plain "shlr16 {n}"            => e.set(n, e.get(n) >> 16);
    Shad        b"0100nnnnmmmm1100" [0 1] Plain "shad {m},{n}"      => logic::shift_by(e, n, m, Value::shr_signed);
    Shld        b"0100nnnnmmmm1101" [0 1] Plain "shld {m},{n}"      => logic::shift_by(e, n, m, |value, count| value >> count);

    // Branches
    Bt          b"10001001dddddddd" 1 Branch  "bt {t}"              => branch::conditional(e, true, i.signed(8));
    Bf          b"10001011dddddddd" 1 Branch  "bf {t}"              => branch::conditional(e, false, i.signed(8));
    Bts         b"10001101dddddddd" 1 Delayed "bt.s {t}"            => branch::conditional_delayed(cpu, e, true, i.signed(8));
    Bfs         b"10001111dddddddd" 1 Delayed "bf.s {t}"            => branch::conditional_delayed(cpu, e, false, i.signed(8));
    Bra         b"1010dddddddddddd" 2 Delayed "bra {t}"             => branch::delayed(cpu, e, Flow::Jump, at.pc(e) + (i.signed(12) << 1));
    Bsr         b"1011dddddddddddd" 2 Delayed "bsr {t}"             => branch::call(cpu, e, at.pc(e) + (i.signed(12) << 1));
    Braf        b"0000nnnn00100011" 2 Delayed "braf {n}"            => branch::delayed(cpu, e, Flow::Jump, at.pc(e) + e.get(n));
    Bsrf        b"0000nnnn00000011" 2 Delayed "bsrf {n}"            => branch::call(cpu, e, at.pc(e) + e.get(n));
    Jmp         b"0100nnnn00101011" 2 Delayed "jmp @{n}"            => branch::delayed(cpu, e, Flow::Jump, e.get(n));
    Jsr         b"0100nnnn00001011" 2 Delayed "jsr @{n}"            => branch::call(cpu, e, e.get(n));
    Rts         b"0000000000001011" 2 Delayed "rts"                 => branch::delayed(cpu, e, Flow::Return, e.get(PR));
    Rte         b"0000000000101011" 4 Delayed "rte"                 => cpu.rte(e);

    // System control. With no cache or MMU modelled, PREF and LDTLB only take time.
    Nop         b"0000000000001001" 1     Plain   "nop"             => ();
    Pref        b"0000nnnn10000011" [0 2] Plain   "pref @{n}"       => ();
    Ldtlb       b"0000000000111000" [0 1] Control "ldtlb"           => ();
    Clrt        b"0000000000001000" 1     Plain   "clrt"            => e.set(T, e.constant(0));
    Sett        b"0000000000011000" 1     Plain   "sett"            => e.set(T, e.constant(1));
    Clrs        b"0000000001001000" [0 1] Plain   "clrs"            => e.set(S, e.constant(0));
    Sets        b"0000000001011000" [0 1] Plain   "sets"            => e.set(S, e.constant(1));
    Clrmac      b"0000000000101000" 1     Plain   "clrmac"          => multiply::clear(e);
    Sleep       b"0000000000011011" [3 4] Control "sleep"           => system::sleep(e);
    LdcSr       b"0100nnnn00001110" [1 5] Control "ldc {n},sr"      => system::load_sr(cpu, e, e.get(n));
    LdcGbr      b"0100nnnn00011110" [1 3] Plain   "ldc {n},gbr"     => system::copy(cpu, e, GBR, e.get(n));
    LdcVbr      b"0100nnnn00101110" [1 3] Control "ldc {n},vbr"     => system::copy(cpu, e, VBR, e.get(n));
    LdcSsr      b"0100nnnn00111110" [0 3] Control "ldc {n},ssr"     => system::copy(cpu, e, SSR, e.get(n));
    LdcSpc      b"0100nnnn01001110" [0 3] Control "ldc {n},spc"     => system::copy(cpu, e, SPC, e.get(n));
    LdcBank     b"0100nnnn1bbb1110" [0 3] Control "ldc {n},{b}"     => system::copy(cpu, e, i.banked(), e.get(n));
    LdsMach     b"0100nnnn00001010" 1     Plain   "lds {n},mach"    => system::copy(cpu, e, MACH, e.get(n));
    LdsMacl     b"0100nnnn00011010" 1     Plain   "lds {n},macl"    => system::copy(cpu, e, MACL, e.get(n));
    LdsPr       b"0100nnnn00101010" 1     Plain   "lds {n},pr"      => system::copy(cpu, e, PR, e.get(n));
    LdcLSr      b"0100nnnn00000111" [3 7] Control "ldc.l @{n}+,sr"  => system::pop_sr(cpu, e, n);
    LdcLGbr     b"0100nnnn00010111" [3 5] Plain   "ldc.l @{n}+,gbr" => system::pop(cpu, e, GBR, n);
    LdcLVbr     b"0100nnnn00100111" [3 5] Control "ldc.l @{n}+,vbr" => system::pop(cpu, e, VBR, n);
    LdcLSsr     b"0100nnnn00110111" [0 5] Control "ldc.l @{n}+,ssr" => system::pop(cpu, e, SSR, n);
    LdcLSpc     b"0100nnnn01000111" [0 5] Control "ldc.l @{n}+,spc" => system::pop(cpu, e, SPC, n);
    LdcLBank    b"0100nnnn1bbb0111" [0 5] Control "ldc.l @{n}+,{b}" => system::pop(cpu, e, i.banked(), n);
    LdsLMach    b"0100nnnn00000110" 1     Plain   "lds.l @{n}+,mach" => system::pop(cpu, e, MACH, n);
    LdsLMacl    b"0100nnnn00010110" 1     Plain   "lds.l @{n}+,macl" => system::pop(cpu, e, MACL, n);
    LdsLPr      b"0100nnnn00100110" 1     Plain   "lds.l @{n}+,pr"  => system::pop(cpu, e, PR, n);
    StcSr       b"0000nnnn00000010" 1     Control "stc sr,{n}"      => system::copy(cpu, e, n, cpu.sr(e));
    StcGbr      b"0000nnnn00010010" 1     Plain   "stc gbr,{n}"     => system::copy(cpu, e, n, e.get(GBR));
    StcVbr      b"0000nnnn00100010" 1     Control "stc vbr,{n}"     => system::copy(cpu, e, n, e.get(VBR));
    StcSsr      b"0000nnnn00110010" [0 1] Control "stc ssr,{n}"     => system::copy(cpu, e, n, e.get(SSR));
    StcSpc      b"0000nnnn01000010" [0 1] Control "stc spc,{n}"     => system::copy(cpu, e, n, e.get(SPC));
    StcBank     b"0000nnnn1bbb0010" [0 1] Control "stc {b},{n}"     => system::copy(cpu, e, n, e.get(i.banked()));
    StsMach     b"0000nnnn00001010" 1     Plain   "sts mach,{n}"    => system::copy(cpu, e, n, e.get(MACH));
    StsMacl     b"0000nnnn00011010" 1     Plain   "sts macl,{n}"    => system::copy(cpu, e, n, e.get(MACL));
    StsPr       b"0000nnnn00101010" 1     Plain   "sts pr,{n}"      => system::copy(cpu, e, n, e.get(PR));
    StcLSr      b"0100nnnn00000011" 2     Control "stc.l sr,@-{n}"  => system::push(cpu, e, n, cpu.sr(e));
    StcLGbr     b"0100nnnn00010011" 2     Plain   "stc.l gbr,@-{n}" => system::push(cpu, e, n, e.get(GBR));
    StcLVbr     b"0100nnnn00100011" 2     Control "stc.l vbr,@-{n}" => system::push(cpu, e, n, e.get(VBR));
    StcLSsr     b"0100nnnn00110011" [0 2] Control "stc.l ssr,@-{n}" => system::push(cpu, e, n, e.get(SSR));
    StcLSpc     b"0100nnnn01000011" [0 2] Control "stc.l spc,@-{n}" => system::push(cpu, e, n, e.get(SPC));
    StcLBank    b"0100nnnn1bbb0011" [0 2] Control "stc.l {b},@-{n}" => system::push(cpu, e, n, e.get(i.banked()));
    StsLMach    b"0100nnnn00000010" 1     Plain   "sts.l mach,@-{n}" => system::push(cpu, e, n, e.get(MACH));
    StsLMacl    b"0100nnnn00010010" 1     Plain   "sts.l macl,@-{n}" => system::push(cpu, e, n, e.get(MACL));
    StsLPr      b"0100nnnn00100010" 1     Plain   "sts.l pr,@-{n}"  => system::push(cpu, e, n, e.get(PR));
    Trapa       b"11000011iiiiiiii" ENTRY_CYCLES Branch "trapa #{u}" => cpu.trapa(e, i.word as u8);

    // Every other word. This row is the last.
    Illegal     b"iiiiiiiiiiiiiiii" ENTRY_CYCLES Branch ".word {x}"  => cpu.illegal(e);
}
