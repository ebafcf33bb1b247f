//! The Cranelift back end.
//!
//! Each region is one host function, `fn(arena, left, entry) -> left`. Regions chain by tail calls through a table
//! of entry addresses, so dropping one only means clearing its slots.

mod carry;
mod exits;
mod lower;
mod runtime;

use cranelift_codegen::Context;
use cranelift_codegen::ir::{AbiParam, InstBuilder, MemFlagsData, Signature, Value, types};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use flyback_core::memory::Table;

pub use self::runtime::{Function, Links, Runtime};
use crate::excursion::RegionId;
use crate::ir::Region;

/// Where in the arena's scratch page compiled code keeps what is not in a host register.
mod scratch {
    use crate::guest::REGISTERS;

    pub const fn register(index: usize) -> i32 {
        4 * index as i32
    }

    /// These four are written on the way out.
    pub const PC: i32 = register(REGISTERS);
    pub const REASON: i32 = PC + 4;
    pub const REGION: i32 = PC + 8;
    pub const FROM: i32 = PC + 12;

    /// The values of `REASON`, as in [`Exit`](crate::excursion::Exit).
    pub const JUMP: u32 = 0;
    pub const BUDGET: u32 = 1;
    pub const GUARD: u32 = 2;
    pub const NEW_TARGET: u32 = 3;
}

fn region_signature() -> Signature {
    let mut signature = Signature::new(CallConv::Tail);
    signature.params = [types::I64, types::I32, types::I32].map(AbiParam::new).into();
    signature.returns = vec![AbiParam::new(types::I32)];
    signature
}

/// Reads a page table, at any value of `address`.
fn table_entry(b: &mut FunctionBuilder, links: &Links, table: Table, address: Value) -> Value {
    let space = links.space;
    let address =
        if space.is_narrow() { b.ins().band_imm_u(address, i64::from(space.wrap(u32::MAX))) } else { address };
    let page = b.ins().ushr_imm_u(address, i64::from(space.page_bits()));
    let page = b.ins().uextend(types::I64, page);
    let offset = b.ins().ishl_imm_u(page, 2);
    let entry = b.ins().iadd_imm_u(offset, links.tables[table as usize]);
    b.ins().load(types::I32, MemFlagsData::trusted(), entry, 0)
}

/// Cranelift, set up for this host.
pub struct Cranelift {
    isa: OwnedTargetIsa,
    context: Context,
    builder: FunctionBuilderContext,
}

impl Cranelift {
    /// Gives `None` on a host that Cranelift lacks, or that is not 64-bit and little-endian.
    pub fn new() -> Option<Self> {
        if cfg!(not(all(target_pointer_width = "64", target_endian = "little"))) {
            return None;
        }
        let mut flags = settings::builder();
        let verify = if cfg!(debug_assertions) { "true" } else { "false" };
        // Cranelift's optimiser adds a third to the compile time and nothing to the speed, since lowering folds
        // constants itself. Its quick register allocator halves the speed. Tail calls need frame pointers.
        for (name, value) in [
            ("opt_level", "none"),
            ("enable_verifier", verify),
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
        ] {
            flags.set(name, value).expect("the pinned version has this setting");
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        Some(Self { isa, context: Context::new(), builder: FunctionBuilderContext::new() })
    }

    /// Compiles a region, or gives `None` if the host will not provide executable memory.
    pub fn compile(&mut self, id: RegionId, region: &Region, links: &Links) -> Option<Function> {
        let host = self.isa.default_call_conv();
        self.build(region_signature(), |builder, counter| lower::region(builder, id, region, links, counter, host))
    }

    /// The host code of the last function compiled.
    pub fn disassemble(&self) -> String {
        let listing = || self.context.compiled_code()?.disassemble(None, &self.isa.to_capstone().ok()?).ok();
        listing().unwrap_or_else(|| "no disassembler is built in for this host\n".to_owned())
    }

    /// The function through which Rust calls a region: `extern "C" fn(arena, left, entry, code) -> left`.
    fn trampoline(&mut self) -> Option<Function> {
        let mut signature = Signature { call_conv: self.isa.default_call_conv(), ..region_signature() };
        signature.params.push(AbiParam::new(types::I64));
        self.build(signature, |b, _| {
            let block = b.create_block();
            b.append_block_params_for_function_params(block);
            b.switch_to_block(block);
            let params = b.block_params(block).to_vec();
            let signature = b.import_signature(region_signature());
            let call = b.ins().call_indirect(signature, params[3], &params[..3]);
            let left = b.inst_results(call)[0];
            b.ins().return_(&[left]);
        })
    }

    fn build(&mut self, signature: Signature, body: impl FnOnce(&mut FunctionBuilder, i64)) -> Option<Function> {
        self.context.clear();
        self.context.func.signature = signature;
        Function::define(&self.isa, &mut self.context, |function, counter| {
            let mut builder = FunctionBuilder::new(function, &mut self.builder);
            body(&mut builder, counter);
            builder.seal_all_blocks();
            builder.finalize(self.isa.frontend_config());
        })
    }
}
