//! The ways out of a region, which all its blocks share.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use cranelift_frontend::FunctionBuilder;
use flyback_core::memory::Table;

use super::runtime::{BANK_SHIFT, Links, SLOTS, Slot};
use super::{region_signature, scratch, table_entry};
use crate::excursion::RegionId;

const TRUSTED: MemFlagsData = MemFlagsData::trusted();

/// Each block takes the next address and the cycles left, once the guest registers are in their homes.
#[derive(Clone, Copy)]
pub struct Exits {
    /// Goes on in whichever region has that address, or else returns.
    pub chain: Block,
    pub budget: Block,
    pub guard: Block,
    pub new_target: Block,
}

impl Exits {
    pub fn declare(b: &mut FunctionBuilder) -> Self {
        let [chain, budget, guard, new_target] = [(); 4].map(|()| exit_block(b));
        Self { chain, budget, guard, new_target }
    }

    pub fn define(self, b: &mut FunctionBuilder, id: RegionId, links: &Links, arena: Value) {
        let unchained = exit_block(b);
        self.define_chain(b, links, arena, unchained);
        for (block, reason) in [
            (unchained, scratch::JUMP),
            (self.budget, scratch::BUDGET),
            (self.guard, scratch::GUARD),
            (self.new_target, scratch::NEW_TARGET),
        ] {
            b.set_cold_block(block);
            let (pc, left) = enter(b, block);
            b.ins().store(TRUSTED, pc, arena, scratch::PC);
            for (value, at) in [(reason, scratch::REASON), (id, scratch::REGION)] {
                let value = b.ins().iconst(I32, i64::from(value));
                b.ins().store(TRUSTED, value, arena, at);
            }
            b.ins().return_(&[left]);
        }
    }

    fn define_chain(self, b: &mut FunctionBuilder, links: &Links, arena: Value, unchained: Block) {
        let (mut pc, left) = enter(b, self.chain);
        let mut index = pc;
        if links.space.is_narrow() {
            // An edge's bank is only a guess.
            let bank = table_entry(b, links, Table::Banks, pc);
            let address = b.ins().band_imm_u(pc, i64::from(links.space.wrap(u32::MAX)));
            pc = b.ins().bor(address, bank);
            let bank = b.ins().ushr_imm_u(bank, i64::from(BANK_SHIFT));
            index = b.ins().iadd(pc, bank);
        }
        let index = b.ins().band_imm_u(index, (SLOTS as i64 - 1) << links.alignment_bits);
        let index = b.ins().uextend(I64, index);
        let offset = b.ins().imul_imm_u(index, size_of::<Slot>() as i64 >> links.alignment_bits);
        let slot = b.ins().iadd_imm_u(offset, links.slots);
        let slot_pc = b.ins().load(I32, TRUSTED, slot, offset_of!(Slot, pc) as i32);
        let matches = b.ins().icmp(IntCC::Equal, slot_pc, pc);
        let found = b.create_block();
        b.ins().brif(matches, found, &[], unchained, &[pc.into(), left.into()]);

        b.switch_to_block(found);
        let entry = b.ins().load(I32, TRUSTED, slot, offset_of!(Slot, entry) as i32);
        let code = b.ins().load(I64, TRUSTED, slot, offset_of!(Slot, code) as i32);
        let signature = b.import_signature(region_signature());
        b.ins().return_call_indirect(signature, code, &[arena, left, entry]);
    }
}

fn exit_block(b: &mut FunctionBuilder) -> Block {
    let block = b.create_block();
    b.append_block_param(block, I32);
    b.append_block_param(block, I32);
    block
}

fn enter(b: &mut FunctionBuilder, block: Block) -> (Value, Value) {
    b.switch_to_block(block);
    (b.block_params(block)[0], b.block_params(block)[1])
}
