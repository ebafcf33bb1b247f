//! The instruction set: one row an instruction, from which come decoding, costs, text and dispatch.
//!
//! In a pattern, `n` is the register field in bits 8 to 11, `m` the one in bits 4 to 7, `i` an immediate and `d` a
//! displacement. `disassemble.rs` explains the braces. A conditional branch lists its cost when not taken.

use flyback_core::bus::Width::{self, Byte, Long, Word as Half};
use flyback_drc::{Exec, Flow, Reg, Value};

use super::exceptions::ENTRY_CYCLES;
use super::instructions::{Position, arithmetic, branch, logic, multiply, system, transfer};
use super::registers::{GBR, MACH, MACL, PR, R0, T, VBR, sr};

/// How an instruction sits in the stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// It may be in a delay slot.
    Plain,
    /// It may not.
    Branch,
    /// It may not, and has a slot of its own.
    Delayed,
}

pub struct Row {
    op: Op,
    pub pattern: &'static [u8; 16],
    pub class: Class,
    pub syntax: &'static str,
}

/// A fetched instruction.
#[derive(Clone, Copy, Debug)]
pub struct Instruction(pub u16);

impl Instruction {
    #[inline(always)]
    pub fn new(word: u32) -> Self {
        Self(word as u16)
    }

    #[inline(always)]
    pub fn fetch(e: &mut impl Exec) -> Self {
        Self::new(e.fetch(Half))
    }

    #[inline(always)]
    fn op(self) -> Op {
        DECODE[usize::from(self.0)]
    }

    #[inline(always)]
    pub fn row(self) -> &'static Row {
        &ROWS[self.op() as usize]
    }

    #[inline(always)]
    fn register(self, shift: u32) -> Reg {
        Reg((self.0 >> shift & 0xF) as u8)
    }

    /// The low `bits` bits.
    #[inline(always)]
    pub fn unsigned(self, bits: u32) -> u32 {
        u32::from(self.0) & ((1 << bits) - 1)
    }

    #[inline(always)]
    pub fn signed(self, bits: u32) -> u32 {
        ((i32::from(self.0) << (32 - bits)) >> (32 - bits)) as u32
    }

    /// The low `bits` bits, as a count of `width`s.
    #[inline(always)]
    fn scaled(self, bits: u32, width: Width) -> u32 {
        self.unsigned(bits) * width.bytes()
    }
}

static DECODE: [Op; 1 << 16] = {
    let mut table = [Op::Illegal; 1 << 16];
    let mut index = 0;
    while ROWS[index].op as usize != Op::Illegal as usize {
        let (mut fixed, mut free, mut bit) = (0, 0, 0);
        while bit < 16 {
            let letter = ROWS[index].pattern[15 - bit];
            fixed |= ((letter == b'1') as usize) << bit;
            free |= (letter.is_ascii_alphabetic() as usize) << bit;
            bit += 1;
        }
        // Counts down through every value of the free bits.
        let mut fields = free;
        loop {
            assert!(matches!(table[fixed | fields], Op::Illegal), "two patterns overlap");
            table[fixed | fields] = ROWS[index].op;
            if fields == 0 {
                break;
            }
            fields = (fields - 1) & free;
        }
        index += 1;
    }
    table
};

macro_rules! instructions {
    (|$e:ident, $i:ident, $n:ident, $m:ident, $at:ident|
     $($op:ident $pattern:literal $cycles:tt $class:ident $syntax:literal => $meaning:expr;)*) => {
        #[derive(Clone, Copy)]
        enum Op { $($op,)* }

        pub const ROWS: &[Row] = &[$(Row { op: Op::$op, pattern: $pattern, class: Class::$class, syntax: $syntax },)*];

        /// Charges for an instruction that has been fetched, and runs it.
        #[inline(always)]
        pub fn execute<E: Exec>($e: &mut E, $i: Instruction, $at: Position<E>) {
            let ($n, $m) = ($i.register(8), $i.register(4));
            match $i.op() {
                $(Op::$op => {
                    $e.charge($cycles);
                    $meaning
                })*
            }
        }
    };
}

instructions! { |e, i, n, m, at|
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
    MacW        b"0100nnnnmmmm1111" 3 Plain "mac.w @{m}+,@{n}+"     => multiply::mac_w(e, n, m);
    MacL        b"0000nnnnmmmm1111" 3 Plain "mac.l @{m}+,@{n}+"     => multiply::mac_l(e, n, m);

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

    // Branches
    Bt          b"10001001dddddddd" 1 Branch  "bt {t}"              => branch::conditional(e, true, i.signed(8));
    Bf          b"10001011dddddddd" 1 Branch  "bf {t}"              => branch::conditional(e, false, i.signed(8));
    Bts         b"10001101dddddddd" 1 Delayed "bt.s {t}"            => branch::conditional_delayed(e, true, i.signed(8));
    Bfs         b"10001111dddddddd" 1 Delayed "bf.s {t}"            => branch::conditional_delayed(e, false, i.signed(8));
    Bra         b"1010dddddddddddd" 2 Delayed "bra {t}"             => branch::delayed(e, Flow::Jump, at.pc(e) + (i.signed(12) << 1));
    Bsr         b"1011dddddddddddd" 2 Delayed "bsr {t}"             => branch::call(e, at.pc(e) + (i.signed(12) << 1));
    Braf        b"0000nnnn00100011" 2 Delayed "braf {n}"            => branch::delayed(e, Flow::Jump, at.pc(e) + e.get(n));
    Bsrf        b"0000nnnn00000011" 2 Delayed "bsrf {n}"            => branch::call(e, at.pc(e) + e.get(n));
    Jmp         b"0100nnnn00101011" 2 Delayed "jmp @{n}"            => branch::delayed(e, Flow::Jump, e.get(n));
    Jsr         b"0100nnnn00001011" 2 Delayed "jsr @{n}"            => branch::call(e, e.get(n));
    Rts         b"0000000000001011" 2 Delayed "rts"                 => branch::delayed(e, Flow::Return, e.get(PR));
    Rte         b"0000000000101011" 4 Delayed "rte"                 => branch::rte(e);

    // System control
    Nop         b"0000000000001001" 1 Plain "nop"                   => ();
    Clrt        b"0000000000001000" 1 Plain "clrt"                  => e.set(T, e.constant(0));
    Sett        b"0000000000011000" 1 Plain "sett"                  => e.set(T, e.constant(1));
    Clrmac      b"0000000000101000" 1 Plain "clrmac"                => multiply::clear(e);
    Sleep       b"0000000000011011" 3 Plain "sleep"                 => system::sleep(e);
    LdcSr       b"0100nnnn00001110" 1 Plain "ldc {n},sr"            => system::load_sr(e, e.get(n));
    LdcGbr      b"0100nnnn00011110" 1 Plain "ldc {n},gbr"           => system::copy(e, GBR, e.get(n));
    LdcVbr      b"0100nnnn00101110" 1 Plain "ldc {n},vbr"           => system::copy(e, VBR, e.get(n));
    LdsMach     b"0100nnnn00001010" 1 Plain "lds {n},mach"          => system::copy(e, MACH, e.get(n));
    LdsMacl     b"0100nnnn00011010" 1 Plain "lds {n},macl"          => system::copy(e, MACL, e.get(n));
    LdsPr       b"0100nnnn00101010" 1 Plain "lds {n},pr"            => system::copy(e, PR, e.get(n));
    LdcLSr      b"0100nnnn00000111" 3 Plain "ldc.l @{n}+,sr"        => system::pop_sr(e, n);
    LdcLGbr     b"0100nnnn00010111" 3 Plain "ldc.l @{n}+,gbr"       => system::pop(e, GBR, n);
    LdcLVbr     b"0100nnnn00100111" 3 Plain "ldc.l @{n}+,vbr"       => system::pop(e, VBR, n);
    LdsLMach    b"0100nnnn00000110" 1 Plain "lds.l @{n}+,mach"      => system::pop(e, MACH, n);
    LdsLMacl    b"0100nnnn00010110" 1 Plain "lds.l @{n}+,macl"      => system::pop(e, MACL, n);
    LdsLPr      b"0100nnnn00100110" 1 Plain "lds.l @{n}+,pr"        => system::pop(e, PR, n);
    StcSr       b"0000nnnn00000010" 1 Plain "stc sr,{n}"            => system::copy(e, n, sr(e));
    StcGbr      b"0000nnnn00010010" 1 Plain "stc gbr,{n}"           => system::copy(e, n, e.get(GBR));
    StcVbr      b"0000nnnn00100010" 1 Plain "stc vbr,{n}"           => system::copy(e, n, e.get(VBR));
    StsMach     b"0000nnnn00001010" 1 Plain "sts mach,{n}"          => system::copy(e, n, e.get(MACH));
    StsMacl     b"0000nnnn00011010" 1 Plain "sts macl,{n}"          => system::copy(e, n, e.get(MACL));
    StsPr       b"0000nnnn00101010" 1 Plain "sts pr,{n}"            => system::copy(e, n, e.get(PR));
    StcLSr      b"0100nnnn00000011" 2 Plain "stc.l sr,@-{n}"        => system::push(e, n, sr(e));
    StcLGbr     b"0100nnnn00010011" 2 Plain "stc.l gbr,@-{n}"       => system::push(e, n, e.get(GBR));
    StcLVbr     b"0100nnnn00100011" 2 Plain "stc.l vbr,@-{n}"       => system::push(e, n, e.get(VBR));
    StsLMach    b"0100nnnn00000010" 1 Plain "sts.l mach,@-{n}"      => system::push(e, n, e.get(MACH));
    StsLMacl    b"0100nnnn00010010" 1 Plain "sts.l macl,@-{n}"      => system::push(e, n, e.get(MACL));
    StsLPr      b"0100nnnn00100010" 1 Plain "sts.l pr,@-{n}"        => system::push(e, n, e.get(PR));
    Trapa       b"11000011iiiiiiii" ENTRY_CYCLES Branch "trapa #{u}" => system::trapa(e, i.0 as u8);

    // Every other word. This row is the last.
    Illegal     b"iiiiiiiiiiiiiiii" ENTRY_CYCLES Branch ".word {x}"  => system::illegal(e);
}
