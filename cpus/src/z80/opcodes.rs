//! The instruction set: one row an instruction, from which come decoding, costs, text, assembly and dispatch.
//!
//! An opcode belongs to the first row of its page that matches. In a pattern, `y` is the field in bits 3 to 5, `z` the
//! one in bits 0 to 2, `p` a pair, `c` a condition, and `x` is ignored. `disassemble.rs` explains the braces.
//!
//! The cost is the cycles from the opcode's fetch to the next access, or to the end. Each prefix adds 4, and each
//! access its machine cycle.

use flyback_drc::{Exec, Flow};

use super::cycles::{self, immediate, immediate_word, pop, push};
use super::decode::{Instruction, Page, Row};
use super::instructions::arithmetic::{self, operate};
use super::instructions::operand::{self, modify};
use super::instructions::{Fetcher, bits, block, control, jump, port, transfer};
use super::registers::{A, DE, HL, I, IM, Last, SP, advance};

macro_rules! instructions {
    (|$e:ident, $i:ident, $y:ident, $z:ident|
     $($page:ident { $($op:ident $pattern:literal $cycles:literal $syntax:literal => $meaning:expr;)* })*) => {
        #[derive(Clone, Copy)]
        pub enum Op { $($($op,)*)* }

        pub const ROWS: &[Row] = &[
            $($(Row { op: Op::$op, page: Page::$page, pattern: $pattern, syntax: $syntax },)*)*
        ];

        /// Runs the instruction whose first byte has been fetched.
        #[inline(always)]
        pub fn execute<E: Exec>($e: &mut E, first: u8) {
            cycles::refresh($e);
            let $i = Instruction::decode(first, &mut Fetcher($e));
            let ($y, $z) = ($i.y(), $i.z());
            match $i.op {
                $($(Op::$op => {
                    $e.charge($cycles);
                    // These two ask what came before them.
                    if const { !matches!(Op::$op, Op::Scf | Op::Ccf) } {
                        Last::Other.note($e);
                    }
                    $meaning
                })*)*
            }
        }
    };
}

instructions! { |e, i, y, z|
    Main {
        // CPU control
        Nop      b"00000000" 4  "nop"             => {};
        Halt     b"01110110" 4  "halt"            => control::halt(e);
        Di       b"11110011" 4  "di"              => control::disable(e);
        Ei       b"11111011" 4  "ei"              => control::enable(e);

        // 8-bit loads
        LdRM     b"01yyy110" 4  "ld {Y},{m}"      => transfer::from_memory(e, i);
        LdMR     b"01110zzz" 4  "ld {m},{Z}"      => transfer::to_memory(e, i);
        LdRR     b"01yyyzzz" 4  "ld {y},{z}"      => i.half(y).set(e, i.half(z).get(e));
        LdMN     b"00110110" 4  "ld {m},{n}"      => transfer::immediate_to_memory(e, i);
        LdRN     b"00yyy110" 4  "ld {y},{n}"      => { let byte = immediate(e); i.half(y).set(e, byte) };
        LdAPair  b"000p1010" 4  "ld a,({p})"      => transfer::load_a(e, e.get(i.pair()));
        LdPairA  b"000p0010" 4  "ld ({p}),a"      => transfer::store_a(e, e.get(i.pair()));
        LdAAbs   b"00111010" 4  "ld a,({w})"      => { let address = immediate_word(e); transfer::load_a(e, address) };
        LdAbsA   b"00110010" 4  "ld ({w}),a"      => { let address = immediate_word(e); transfer::store_a(e, address) };

        // 16-bit loads
        LdPairN  b"00pp0001" 4  "ld {p},{w}"      => { let word = immediate_word(e); e.set(i.pair(), word) };
        LdHlAbs  b"00101010" 4  "ld {h},({w})"    => transfer::load_pair(e, i.index);
        LdAbsHl  b"00100010" 4  "ld ({w}),{h}"    => transfer::store_pair(e, i.index);
        LdSpHl   b"11111001" 6  "ld sp,{h}"       => e.set(SP, e.get(i.index));
        PushAf   b"11110101" 5  "push af"         => push(e, transfer::af(e));
        Push     b"11pp0101" 5  "push {p}"        => push(e, e.get(i.pair()));
        PopAf    b"11110001" 4  "pop af"          => { let word = pop(e); transfer::set_af(e, word) };
        Pop      b"11pp0001" 4  "pop {p}"         => { let word = pop(e); e.set(i.pair(), word) };

        // Exchanges
        ExDeHl   b"11101011" 4  "ex de,hl"        => transfer::exchange(e, DE, HL);
        ExAf     b"00001000" 4  "ex af,af'"       => transfer::exchange_af(e);
        Exx      b"11011001" 4  "exx"             => transfer::exchange_pairs(e);
        ExSp     b"11100011" 4  "ex (sp),{h}"     => transfer::exchange_top(e, i.index);

        // 8-bit arithmetic
        AluM     b"10yyy110" 4  "{a}{m}"          => { let byte = operand::read(e, i); operate(e, y, byte) };
        AluR     b"10yyyzzz" 4  "{a}{z}"          => operate(e, y, i.half(z).get(e));
        AluN     b"11yyy110" 4  "{a}{n}"          => { let byte = immediate(e); operate(e, y, byte) };
        IncM     b"00110100" 4  "inc {m}"         => operand::modify_memory(e, i, arithmetic::increment);
        IncR     b"00yyy100" 4  "inc {y}"         => modify(e, i.half(y), arithmetic::increment);
        DecM     b"00110101" 4  "dec {m}"         => operand::modify_memory(e, i, arithmetic::decrement);
        DecR     b"00yyy101" 4  "dec {y}"         => modify(e, i.half(y), arithmetic::decrement);
        Daa      b"00100111" 4  "daa"             => arithmetic::decimal_adjust(e);
        Cpl      b"00101111" 4  "cpl"             => arithmetic::complement(e);
        Scf      b"00110111" 4  "scf"             => arithmetic::set_carry(e);
        Ccf      b"00111111" 4  "ccf"             => arithmetic::complement_carry(e);

        // 16-bit arithmetic
        AddHl    b"00pp1001" 11 "add {h},{p}"     => arithmetic::add_pair(e, i.index, i.pair());
        IncPair  b"00pp0011" 6  "inc {p}"         => advance(e, i.pair(), 1);
        DecPair  b"00pp1011" 6  "dec {p}"         => advance(e, i.pair(), -1);

        // Rotating A
        Rlca     b"00000111" 4  "rlca"            => bits::rotate_a(e, y);
        Rrca     b"00001111" 4  "rrca"            => bits::rotate_a(e, y);
        Rla      b"00010111" 4  "rla"             => bits::rotate_a(e, y);
        Rra      b"00011111" 4  "rra"             => bits::rotate_a(e, y);

        // Jumps, calls and returns
        Jp       b"11000011" 4  "jp {w}"          => { let target = immediate_word(e); jump::to(e, Flow::Jump, target) };
        JpIf     b"11ccc010" 4  "jp {c},{w}"      => jump::absolute_if(e, i.condition());
        JpHl     b"11101001" 4  "jp ({h})"        => e.jump(Flow::Jump, e.get(i.index));
        Jr       b"00011000" 4  "jr {t}"          => jump::relative(e, true);
        JrIf     b"001cc000" 4  "jr {k},{t}"      => { let taken = i.short_condition().holds(e); jump::relative(e, taken) };
        Djnz     b"00010000" 5  "djnz {t}"        => jump::count_down(e);
        Call     b"11001101" 4  "call {w}"        => jump::call(e, true);
        CallIf   b"11ccc100" 4  "call {c},{w}"    => { let taken = i.condition().holds(e); jump::call(e, taken) };
        Rst      b"11yyy111" 5  "rst {v}"         => jump::enter(e, Flow::Call, e.constant(8 * u32::from(y)));
        Ret      b"11001001" 4  "ret"             => jump::leave(e);
        RetIf    b"11ccc000" 5  "ret {c}"         => if i.condition().holds(e) { jump::leave(e) };

        // Input and output
        InN      b"11011011" 4  "in a,({n})"      => port::input_a(e);
        OutN     b"11010011" 4  "out ({n}),a"     => port::output_a(e);

        // What is left is CB, DD, ED and FD. It runs only as a DD or FD that the next prefix cancels.
        Prefix   b"11xxxxxx" 0  "db {x}"          => control::cancel_prefix(e);
    }

    Bits {
        ShiftM   b"00yyy110" 4  "{s} {m}"         => operand::modify_memory(e, i, |e, byte| bits::shift(e, y, byte));
        ShiftR   b"00yyyzzz" 4  "{s} {z}"         => modify(e, i.half(z), |e, byte| bits::shift(e, y, byte));
        BitM     b"01yyy110" 4  "bit {b},{m}"     => bits::test_memory(e, y, e.get(HL));
        BitR     b"01yyyzzz" 4  "bit {b},{z}"     => bits::test_register(e, y, i.half(z));
        ResM     b"10yyy110" 4  "res {b},{m}"     => operand::modify_memory(e, i, |_, byte| byte & !(1 << y));
        ResR     b"10yyyzzz" 4  "res {b},{z}"     => modify(e, i.half(z), |_, byte| byte & !(1 << y));
        SetM     b"11yyy110" 4  "set {b},{m}"     => operand::modify_memory(e, i, |_, byte| byte | (1 << y));
        SetR     b"11yyyzzz" 4  "set {b},{z}"     => modify(e, i.half(z), |_, byte| byte | (1 << y));
    }

    IndexedBits {
        ShiftX   b"00yyyzzz" 5  "{s} {m}{o}"      => operand::modify_indexed(e, i, |e, byte| bits::shift(e, y, byte));
        BitX     b"01yyyxxx" 5  "bit {b},{m}"     => { let address = operand::displaced(e, i); bits::test_memory(e, y, address) };
        ResX     b"10yyyzzz" 5  "res {b},{m}{o}"  => operand::modify_indexed(e, i, |_, byte| byte & !(1 << y));
        SetX     b"11yyyzzz" 5  "set {b},{m}{o}"  => operand::modify_indexed(e, i, |_, byte| byte | (1 << y));
    }

    Extended {
        InF      b"01110000" 4  "in f,(c)"        => port::input(e, None);
        InR      b"01yyy000" 4  "in {y},(c)"      => port::input(e, Some(i.half(y)));
        OutZero  b"01110001" 4  "out (c),0"       => port::output(e, e.constant(0));
        OutR     b"01yyy001" 4  "out (c),{y}"     => port::output(e, i.half(y).get(e));
        SbcHl    b"01pp0010" 11 "sbc hl,{p}"      => arithmetic::subtract_pair_with_carry(e, i.pair());
        AdcHl    b"01pp1010" 11 "adc hl,{p}"      => arithmetic::add_pair_with_carry(e, i.pair());
        LdAbsP   b"01pp0011" 4  "ld ({w}),{p}"    => transfer::store_pair(e, i.pair());
        LdPAbs   b"01pp1011" 4  "ld {p},({w})"    => transfer::load_pair(e, i.pair());
        Neg      b"01xxx100" 4  "neg"             => arithmetic::negate(e);
        Reti     b"01001101" 4  "reti"            => control::leave_handler(e);
        Retn     b"01xxx101" 4  "retn"            => control::leave_handler(e);
        Im       b"01xyy110" 4  "im {i}"          => e.set(IM, e.constant(i.interrupt_mode()));
        LdIA     b"01000111" 5  "ld i,a"          => e.set(I, e.get(A));
        LdRA     b"01001111" 5  "ld r,a"          => control::load_refresh(e);
        LdAI     b"01010111" 5  "ld a,i"          => control::read_special(e, e.get(I));
        LdAR     b"01011111" 5  "ld a,r"          => control::read_refresh(e);
        Rrd      b"01100111" 4  "rrd"             => bits::rotate_digits(e, |a, byte| (byte & 0xF, (a << 4) | (byte >> 4)));
        Rld      b"01101111" 4  "rld"             => bits::rotate_digits(e, |a, byte| (byte >> 4, (byte << 4) | (a & 0xF)));

        // Block instructions. Bit 3 turns them downwards, and bit 4 repeats them.
        Ldi      b"101yy000" 4  "ld{d}"           => block::load(e, y);
        Cpi      b"101yy001" 4  "cp{d}"           => block::compare(e, y);
        Ini      b"101yy010" 5  "in{d}"           => block::input(e, y);
        Outi     b"1010y011" 5  "out{d}"          => block::output(e, y);
        Otir     b"1011y011" 5  "ot{d}"           => block::output(e, y);

        Unused   b"xxxxxxxx" 4  "db $ed,{x}"      => {};
    }
}
