//! Lowers the operations inside a block.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I16, I32, I64};
use cranelift_codegen::ir::{AbiParam, InstBuilder, Opcode, Signature, Value};
use flyback_core::bus::Width;

use super::{Held, Known, Lowering, TRUSTED};
use crate::alu::Binary;
use crate::ir::{Block, Op, Operand, Place, Request, Test};
use crate::native::runtime::call_out_address;
use crate::native::table_entry;

impl Lowering<'_, '_> {
    /// Gives the state after the last operation, with none of the block's cycles counted.
    pub(super) fn ops(&mut self, block: &Block, mut known: Known) -> Known {
        self.temps.clear();
        self.temps.resize(usize::from(block.temps), None);
        let mut step = (block.pc, known.clone());
        let mut step_stub = None;
        for op in &block.ops {
            let (to, value) = match *op {
                Op::Step { pc, cycles } => {
                    (step, step_stub) = ((pc, known.after(cycles)), None);
                    continue;
                }
                Op::Set { reg, value } => {
                    known.registers[reg.index()] = Some(self.held(value));
                    known.dirty |= 1 << reg.index();
                    continue;
                }
                Op::Guard { value, test } if matches!(self.held(value), Held::Const(it) if test.passes(it)) => continue,
                Op::Guard { value, test } => {
                    let stub = *step_stub.get_or_insert_with(|| self.stub(step.1.clone(), step.0, self.exits.guard));
                    let fault = self.fault(value, test);
                    self.unless_zero(fault, stub);
                    continue;
                }
                Op::Store { width, into, value } => {
                    self.store(width, into, value);
                    continue;
                }
                Op::Stall { cycles, .. } => {
                    let cycles = self.value(cycles);
                    known.left = self.b.ins().isub(known.left, cycles);
                    continue;
                }
                Op::Get { to, reg } => (to, self.register(&mut known, reg.index())),
                Op::Binary { to, op, a, b } => (to, self.binary(op, a, b)),
                Op::SignExtend { to, width, a } => {
                    let a = self.value(a);
                    let narrow = self.b.ins().ireduce(if width == Width::Byte { I8 } else { I16 }, a);
                    (to, Held::Value(self.b.ins().sextend(I32, narrow)))
                }
                Op::Select { to, flag, if_set, if_clear } => {
                    let [flag, if_set, if_clear] = [flag, if_set, if_clear].map(|operand| self.value(operand));
                    (to, Held::Value(self.b.ins().select(flag, if_set, if_clear)))
                }
                Op::Page { to, table, address } => {
                    let address = self.value(address);
                    (to, Held::Value(table_entry(self.b, self.links, table, address)))
                }
                Op::Load { to, width, signed, from } => (to, Held::Value(self.load(width, signed, from))),
                Op::Call { to, request, address, value, cycles } => {
                    let left = self.left(&known.after(cycles), 0);
                    let (result, left) = self.call(request, address, value, left);
                    (known.left, known.uncounted) = (left, -(cycles as i32));
                    (to, Held::Value(result))
                }
            };
            self.temps[usize::from(to.0)] = Some(value);
        }
        known
    }

    fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Held {
        let (a, b) = (self.held(a), self.held(b));
        if let (Held::Const(a), Held::Const(b)) = (a, b) {
            return Held::Const(op.apply(a, b));
        }
        let mut compute = |opcode| {
            let (a, b) = (self.use_held(a), self.use_held(b));
            let (instruction, graph) = self.b.ins().Binary(opcode, I32, a, b);
            Held::Value(graph.first_result(instruction))
        };
        let condition = match op {
            Binary::Add => return compute(Opcode::Iadd),
            Binary::Sub => return compute(Opcode::Isub),
            Binary::Mul => return compute(Opcode::Imul),
            Binary::MulHighSigned => return compute(Opcode::Smulhi),
            Binary::MulHighUnsigned => return compute(Opcode::Umulhi),
            Binary::Divide => {
                let [a, b, one] = [a, b, Held::Const(1)].map(|held| self.use_held(held));
                let divisor = self.b.ins().umax(b, one);
                return Held::Value(self.b.ins().udiv(a, divisor));
            }
            Binary::And => return compute(Opcode::Band),
            Binary::Or => return compute(Opcode::Bor),
            Binary::Xor => return compute(Opcode::Bxor),
            Binary::ShiftLeft => return compute(Opcode::Ishl),
            Binary::ShiftRight => return compute(Opcode::Ushr),
            Binary::ShiftRightSigned => return compute(Opcode::Sshr),
            Binary::RotateLeft => return compute(Opcode::Rotl),
            Binary::Equal => IntCC::Equal,
            Binary::NotEqual => IntCC::NotEqual,
            Binary::Below => IntCC::UnsignedLessThan,
            Binary::NotBelow => IntCC::UnsignedGreaterThanOrEqual,
            Binary::Less => IntCC::SignedLessThan,
            Binary::NotLess => IntCC::SignedGreaterThanOrEqual,
        };
        Held::Comparison(condition, self.term(a), self.term(b))
    }

    /// Non-zero if `value` fails.
    fn fault(&mut self, value: Operand, test: Test) -> Value {
        let value = self.value(value);
        match test {
            Test::NotZero => self.b.ins().icmp_imm_u(IntCC::Equal, value, 0),
            Test::Clear(u32::MAX) => value,
            Test::Clear(bits) => self.b.ins().band_imm_u(value, i64::from(bits)),
            Test::Below(limit) => self.b.ins().icmp_imm_u(IntCC::UnsignedGreaterThanOrEqual, value, i64::from(limit)),
            Test::Word(count) => {
                // Rotating brings any misalignment to the top, so one comparison finds it too.
                let word = self.b.ins().rotr_imm_u(value, 2);
                self.b.ins().icmp_imm_u(IntCC::UnsignedGreaterThanOrEqual, word, i64::from(count))
            }
        }
    }

    fn host_address(&mut self, place: Place) -> (Value, i32) {
        if let Held::Const(index) = self.held(place.index)
            && let Some(offset) = place.base.checked_add(index).and_then(|offset| i32::try_from(offset).ok())
        {
            return (self.arena, offset);
        }
        let index = self.value(place.index);
        let index = self.b.ins().uextend(I64, index);
        (self.b.ins().iadd(self.arena, index), place.base as i32)
    }

    fn load(&mut self, width: Width, signed: bool, from: Place) -> Value {
        let (address, offset) = self.host_address(from);
        let ins = self.b.ins();
        match (width, signed) {
            (Width::Byte, false) => ins.uload8(I32, TRUSTED, address, offset),
            (Width::Byte, true) => ins.sload8(I32, TRUSTED, address, offset),
            (Width::Word, false) => ins.uload16(I32, TRUSTED, address, offset),
            (Width::Word, true) => ins.sload16(I32, TRUSTED, address, offset),
            (Width::Long, _) => ins.load(I32, TRUSTED, address, offset),
        }
    }

    fn store(&mut self, width: Width, into: Place, value: Operand) {
        let (address, offset) = self.host_address(into);
        let value = self.value(value);
        match width {
            Width::Byte => self.b.ins().istore8(TRUSTED, value, address, offset),
            Width::Word => self.b.ins().istore16(TRUSTED, value, address, offset),
            Width::Long => self.b.ins().store(TRUSTED, value, address, offset),
        };
    }

    /// Gives the result and the cycles now left.
    fn call(&mut self, request: Request, address: Operand, value: Operand, left: Value) -> (Value, Value) {
        let mut signature = Signature::new(self.host);
        let word = AbiParam::new(I32);
        signature.params = vec![AbiParam::new(I64), word.uext(), word.uext(), word.sext()];
        signature.returns = vec![AbiParam::new(I64)];
        let signature = self.b.import_signature(signature);

        let address = if let Request::Service(code) = request { Operand::Const(code.into()) } else { address };
        let arguments = [self.b.ins().iconst(I64, self.links.visit), self.value(address), self.value(value), left];
        let function = self.b.ins().iconst(I64, call_out_address(request));
        let call = self.b.ins().call_indirect(signature, function, &arguments);
        let both = self.b.inst_results(call)[0];
        let left = self.b.ins().ushr_imm_u(both, 32);
        (self.b.ins().ireduce(I32, both), self.b.ins().ireduce(I32, left))
    }
}
