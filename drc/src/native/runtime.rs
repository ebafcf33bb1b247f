//! Owns host code, and enters it. This is the crate's only `unsafe`.
//!
//! Running a region is sound because:
//!
//! - it touches only the arena, inside guards that `translate::access` placed, and the addresses in [`Links`];
//! - those belong to one [`Memory`] and one [`Runtime`], and neither moves them. A run with another `Memory` is
//!   refused, and so is a call-out that comes back with another;
//! - each slot of the table owns a share of the code that it points to, and slots change only between runs.

#![allow(unsafe_code)]

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering};

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::{Context, ir};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, ModuleError, default_libcall_names};
use flyback_core::bus::Width;
use flyback_core::memory::{Memory, Space, Table};
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::{Cranelift, scratch};
use crate::excursion::{Excursion, Exit};
use crate::guest::REGISTERS;
use crate::ir::Request;

const HOST_PAGE: usize = 4096;

/// One function in executable memory. `cranelift-jit` frees only whole modules, so each has its own.
pub struct Function {
    module: Mutex<Option<JITModule>>,
    address: usize,
    size: usize,
    /// The code adds one each time it is entered.
    entered: Box<AtomicU32>,
}

impl Function {
    /// Compiles what `body` writes, given the address of the entry counter.
    pub(super) fn define(
        isa: &OwnedTargetIsa,
        context: &mut Context,
        body: impl FnOnce(&mut ir::Function, i64),
    ) -> Option<Self> {
        let module = JITModule::new(JITBuilder::with_isa(Arc::clone(isa), default_libcall_names()));
        let mut function = Self { module: Mutex::new(Some(module)), address: 0, size: 0, entered: Box::default() };
        body(&mut context.func, function.entered.as_ptr() as i64);

        let module = function.module.get_mut().as_mut()?;
        let id = module.declare_anonymous_function(&context.func.signature).ok()?;
        match module.define_function(id, context) {
            Err(ModuleError::Compilation(error)) => panic!("Cranelift refused a region: {error:?}"),
            defined => defined.ok()?,
        }
        module.finalize_definitions().ok()?;
        function.address = module.get_finalized_function(id) as usize;
        function.size = context.compiled_code()?.code_buffer().len().next_multiple_of(HOST_PAGE);
        Some(function)
    }

    /// The host memory that it takes.
    pub fn size(&self) -> usize {
        self.size
    }

    /// How often it was entered since the last call.
    pub fn take_entry_count(&self) -> u32 {
        self.entered.swap(0, Ordering::Relaxed)
    }
}

impl Drop for Function {
    fn drop(&mut self) {
        if let Some(module) = self.module.get_mut().take() {
            // SAFETY: the code is reached only through a slot, or as the trampoline, and those own a share of it.
            unsafe { module.free_memory() };
        }
    }
}

/// An entry point, as compiled code finds it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Slot {
    pub pc: u32,
    pub entry: u32,
    pub code: usize,
}

pub(super) const SLOTS: usize = 1 << 16;
pub(super) const BANK_SHIFT: u32 = 16;

/// The host addresses that a CPU's regions have built in.
#[derive(Clone, Copy)]
pub struct Links {
    pub(super) slots: i64,
    /// An address, shifted right by this, is its slot modulo [`SLOTS`]. In a narrow space, the upper half of the
    /// code address is first added to the lower.
    pub(super) alignment_bits: u32,
    pub(super) space: Space,
    pub(super) tables: [i64; Table::ALL.len()],
    pub(super) visit: i64,
}

/// What the run in progress lends to its call-outs.
struct Visit<'e, 'r, 'a> {
    excursion: &'e mut Excursion<'r, 'a>,
    memory_id: u64,
    panic: Option<Box<dyn Any + Send>>,
}

/// `fn(visit, address, value, left) -> left << 32 | result`. A service's code travels as the address.
type CallOut = unsafe extern "C" fn(*const AtomicUsize, u32, u32, i32) -> u64;

/// The address of the function that serves `request`.
pub(super) fn call_out_address(request: Request) -> i64 {
    /// One copy for each kind of request, so that none of them has to look which it is.
    macro_rules! serving {
        (|$address:ident| $request:expr) => {{
            unsafe extern "C" fn serve(visit: *const AtomicUsize, $address: u32, value: u32, left: i32) -> u64 {
                // SAFETY: only compiled code calls this, with `Links::visit`.
                unsafe { call_out(visit, $request, $address, value, left) }
            }
            serve as CallOut as usize as i64
        }};
    }
    match request {
        Request::Read(Width::Byte) => serving!(|address| Request::Read(Width::Byte)),
        Request::Read(Width::Word) => serving!(|address| Request::Read(Width::Word)),
        Request::Read(Width::Long) => serving!(|address| Request::Read(Width::Long)),
        Request::Write(Width::Byte) => serving!(|address| Request::Write(Width::Byte)),
        Request::Write(Width::Word) => serving!(|address| Request::Write(Width::Word)),
        Request::Write(Width::Long) => serving!(|address| Request::Write(Width::Long)),
        Request::Service(_) => serving!(|code| Request::Service(code as u8)),
        Request::HoldInterrupts => serving!(|address| Request::HoldInterrupts),
    }
}

/// # Safety
///
/// `visit` must be the cell of a [`Runtime`] that is inside [`run`](Runtime::run) on this thread.
#[inline(always)]
unsafe fn call_out(visit: *const AtomicUsize, request: Request, address: u32, value: u32, left: i32) -> u64 {
    // SAFETY: `run` has put the address of its `Visit` in the cell, and does not touch it until the code returns.
    let visit = unsafe { &mut *((*visit).load(Ordering::Relaxed) as *mut Visit) };
    visit.excursion.set_left(left);
    // A panic cannot unwind through compiled code, so it waits while the code leaves for lack of cycles.
    let served = panic::catch_unwind(AssertUnwindSafe(|| visit.excursion.call(request, address, value)));
    assert!(visit.excursion.run.memory.id() == visit.memory_id, "a bus replaced the memory under a running CPU");
    match served {
        Ok(result) => (visit.excursion.left() as u64) << 32 | u64::from(result),
        Err(panic) => {
            visit.panic = Some(panic);
            0
        }
    }
}

/// One CPU's table of entry points, and the way into them.
pub struct Runtime {
    slots: Box<[Slot]>,
    owners: FxHashMap<usize, Arc<Function>>,
    visit: Box<AtomicUsize>,
    trampoline: Function,
    links: Links,
    memory_id: u64,
}

impl Runtime {
    /// Gives `None` if the host will not provide executable memory.
    pub fn new(cranelift: &mut Cranelift, memory: &Memory, space: Space, alignment: Width) -> Option<Self> {
        let alignment_bits = alignment.bytes().trailing_zeros();
        // SAFETY: a slot is plain numbers. The host backs only the pages that get used.
        let mut slots = unsafe { Box::<[Slot]>::new_zeroed_slice(SLOTS).assume_init() };
        slots[0] = Self::empty_slot(0, alignment_bits);
        let visit = Box::<AtomicUsize>::default();
        let links = Links {
            slots: slots.as_ptr() as i64,
            alignment_bits,
            space,
            tables: Table::ALL.map(|table| memory.page_table(space, table).as_ptr() as i64),
            visit: visit.as_ptr() as i64,
        };
        let owners = FxHashMap::default();
        Some(Self { slots, owners, visit, trampoline: cranelift.trampoline()?, links, memory_id: memory.id() })
    }

    /// An empty slot holds an address that belongs in another, so that nothing matches it.
    fn empty_slot(index: usize, alignment_bits: u32) -> Slot {
        Slot { pc: (index as u32 + 1) << alignment_bits, entry: 0, code: 0 }
    }

    pub fn links(&self) -> Links {
        self.links
    }

    fn index(&self, pc: u32) -> usize {
        let bank = if self.links.space.is_narrow() { pc >> BANK_SHIFT } else { 0 };
        (pc.wrapping_add(bank) >> self.links.alignment_bits) as usize % SLOTS
    }

    /// Stops other regions from chaining to `pc`.
    pub fn unlink(&mut self, pc: u32) {
        let index = self.index(pc);
        if self.slots[index].pc == pc {
            self.slots[index] = Self::empty_slot(index, self.links.alignment_bits);
            self.owners.remove(&index);
        }
    }

    /// Runs `function`, which was compiled with this runtime's links, from its entry number `entry`.
    /// From now on other regions chain to it there.
    pub fn run(&mut self, excursion: &mut Excursion, function: &Arc<Function>, entry: usize) -> Exit {
        assert!(excursion.run.memory.id() == self.memory_id, "a CPU runs only on the memory that it was made with");
        let pc = excursion.run.code_address();
        let index = self.index(pc);
        if (self.slots[index].pc, self.slots[index].code) != (pc, function.address) {
            self.slots[index] = Slot { pc, entry: entry as u32, code: function.address };
            self.owners.insert(index, Arc::clone(function));
        }

        let left = excursion.left();
        let arena = excursion.run.memory.arena();
        let homes = arena[..4 * REGISTERS].as_chunks_mut().0;
        for (home, register) in homes.iter_mut().zip(excursion.run.state.registers) {
            *home = register.to_le_bytes();
        }
        let arena = arena.as_mut_ptr();
        let mut visit = Visit { excursion, memory_id: self.memory_id, panic: None };
        self.visit.store(&raw mut visit as usize, Ordering::Relaxed);
        // SAFETY: the trampoline has this signature. For the code that it calls, see the top of the file.
        let left = unsafe {
            let enter: unsafe extern "C" fn(*mut u8, i32, u32, usize) -> i32 =
                std::mem::transmute(self.trampoline.address);
            enter(arena, left, entry as u32, function.address)
        };
        if let Some(panic) = visit.panic {
            panic::resume_unwind(panic);
        }

        excursion.set_left(left);
        let run = &mut *excursion.run;
        let homes = run.memory.arena()[..4 * REGISTERS].as_chunks().0;
        for (home, register) in homes.iter().zip(&mut run.state.registers) {
            *register = u32::from_le_bytes(*home);
        }
        let read = |at: i32| run.memory.load(at as u32, Width::Long);
        run.state.pc = run.space.wrap(read(scratch::PC));
        match read(scratch::REASON) {
            scratch::BUDGET => Exit::Budget,
            scratch::GUARD => Exit::Guard(read(scratch::REGION)),
            scratch::NEW_TARGET => Exit::NewTarget { region: read(scratch::REGION), from: read(scratch::FROM) },
            _ => Exit::Jump,
        }
    }
}
