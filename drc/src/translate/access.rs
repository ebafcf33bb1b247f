//! Gives each memory access the cheapest checks that make it safe.
//!
//! **Compiled code stays inside the arena only because of this file.** It is the one maker of [`Place`]s, and each
//! comes after guards that hold for every value of the address.
//!
//! | The address | Checks |
//! | --- | --- |
//! | Is a constant | None |
//! | Shares a base with a 32-bit access nearby | One for the whole group |
//! | Is a byte's, in a little-endian window | One for all that share its base |
//! | Has stayed in one window | One XOR and one test, for range, alignment and byte order together |
//! | Has been in several | A look in the page table |
//!
//! A store also looks at its watch marks, but only if code has ever been translated from that block. A step's stores
//! wait for its last check, since a failed one must find nothing done.

use flyback_core::bus::Width;
use flyback_core::memory::{Layout, Mapping, Table, Window};

use super::grow::Node;
use super::values::{Guess, Item, Transfer};
use super::{Premises, Source};
use crate::alu::Binary;
use crate::ir::{Block, Op, Operand, Place, Temp, Test};

/// The farthest that a member of a group lies from its first.
const GROUP_REACH: u32 = 256;

pub(super) fn lower(node: &Node, source: Source, premises: &mut Premises) -> Block {
    let draft = &node.draft;
    let guesses: Vec<Guess> =
        draft.items.iter().filter_map(|item| if let Item::Guess(guess) = item { Some(*guess) } else { None }).collect();
    let (ops, stores, groups) = Default::default();
    let mut lowering = Lowering { source, premises, ops, stores, temps: draft.temps, groups };
    if node.checks_bank {
        lowering.check_bank(draft.pc);
    }
    let mut done = 0;
    for item in &draft.items {
        match *item {
            Item::Op(op @ (Op::Step { .. } | Op::Call { .. })) => {
                lowering.ops.append(&mut lowering.stores);
                lowering.ops.push(op);
            }
            Item::Op(op) => lowering.ops.push(op),
            Item::Guess(guess) => {
                done += 1;
                lowering.access(guess, &guesses[done..]);
            }
        }
    }
    lowering.ops.append(&mut lowering.stores);
    Block { pc: draft.pc, ops: lowering.ops, temps: lowering.temps, end: node.end, edges: node.edges.clone(), need: 0 }
}

/// Bytes around a base value that one guard has shown to be in a window. With a wider member than a byte,
/// or in a big-endian window, they start on a 32-bit boundary.
#[derive(Clone, Copy)]
struct Group {
    root: Operand,
    mapping: Mapping,
    /// The distance from `root` to the first byte, and the number of bytes.
    first: i32,
    size: u32,
    widest: Width,
    /// The offset of the first byte in the window.
    index: Operand,
}

impl Group {
    /// Where in the group an access lies, if it does and is aligned.
    fn offset_of(&self, guess: &Guess, mapping: Mapping) -> Option<u32> {
        let offset = guess.root.1.wrapping_sub(self.first) as u32;
        let inside = guess.root.0 == self.root && mapping == self.mapping && offset < self.size;
        let is_aligned = guess.width.bytes() <= self.widest.bytes() && offset.is_multiple_of(guess.width.bytes());
        (inside && is_aligned).then_some(offset)
    }
}

struct Lowering<'a> {
    source: Source<'a>,
    premises: &'a mut Premises,
    ops: Vec<Op>,
    /// Those of the current step, so far.
    stores: Vec<Op>,
    temps: u16,
    groups: Vec<Group>,
}

impl Lowering<'_> {
    /// Leaves unless the bank that holds `pc` is showing.
    fn check_bank(&mut self, pc: u32) {
        self.ops.push(Op::Step { pc, cycles: 0 });
        let showing = self.define(|to| Op::Page { to, table: Table::Banks, address: Operand::Const(pc) });
        let difference = self.binary(Binary::Xor, showing, pc - self.source.space.wrap(pc));
        self.guard(difference, Test::Clear(u32::MAX));
    }

    fn access(&mut self, guess: Guess, later: &[Guess]) {
        let in_window = self.window_of(&guess).and_then(|(mapping, window)| {
            let place = self.constant(&guess, window);
            let place = place.or_else(|| self.grouped(&guess, mapping, window, later));
            let place = place.or_else(|| self.alone(&guess, window))?;
            self.premises.rely_on(mapping);
            Some((place, window.watched))
        });
        let (place, watched) = in_window.unwrap_or_else(|| (self.paged(&guess), true));

        let width = guess.width;
        match guess.transfer {
            Transfer::Load { to, .. } if !self.stores.is_empty() => self.load_past_stores(to, width, place),
            Transfer::Load { to, signed } => self.ops.push(Op::Load { to, width, signed, from: place }),
            Transfer::Store(value) => {
                if watched {
                    let from = Place { base: place.base + self.source.memory.marks_offset(), ..place };
                    let marks = self.define(|to| Op::Load { to, width, signed: false, from });
                    self.guard(marks, Test::Clear(u32::MAX));
                }
                self.stores.push(Op::Store { width, into: place, value });
            }
        }
    }

    /// An unsigned load that sees the step's waiting stores, which all have its width.
    fn load_past_stores(&mut self, to: Temp, width: Width, from: Place) {
        let mut seen = self.define(|to| Op::Load { to, width, signed: false, from });
        for store in self.stores.clone() {
            let Op::Store { into, value, .. } = store else { continue };
            seen = if let (Operand::Const(a), Operand::Const(b)) = (from.index, into.index) {
                if from.base + a == into.base + b { value } else { seen }
            } else {
                let a = self.binary(Binary::Add, from.index, from.base.wrapping_sub(into.base));
                let flag = self.define(|to| Op::Binary { to, op: Binary::Equal, a, b: into.index });
                self.define(|to| Op::Select { to, flag, if_set: value, if_clear: seen })
            };
        }
        self.ops.push(Op::Binary { to, op: Binary::And, a: seen, b: Operand::Const(width.mask()) });
    }

    /// The one window that holds every address expected of an access.
    fn window_of(&self, guess: &Guess) -> Option<(Mapping, Window)> {
        let (low, high) = guess.range;
        let mapping = self.source.memory.mapping_at(self.source.space, guess.transfer.kind(), low)?;
        let window = self.source.memory.window(mapping)?;
        (high - window.address < window.size).then_some((mapping, window))
    }

    fn swizzle(&self, guess: &Guess) -> u32 {
        self.source.space.layout().swizzle(guess.width)
    }

    fn constant(&self, guess: &Guess, window: Window) -> Option<Place> {
        let Operand::Const(address) = guess.address else { return None };
        let offset = address.wrapping_sub(window.address);
        let inside = offset < window.size && offset.is_multiple_of(guess.width.bytes());
        inside.then(|| Place { index: Operand::Const(0), base: window.at + (offset ^ self.swizzle(guess)) })
    }

    fn grouped(&mut self, guess: &Guess, mapping: Mapping, window: Window, later: &[Guess]) -> Option<Place> {
        let member = |group: &Group| Some((group.index, group.offset_of(guess, mapping)?));
        let (index, offset) = match self.groups.iter().find_map(member) {
            Some(found) => found,
            None => member(&self.new_group(guess, mapping, window, later)?)?,
        };
        Some(Place { index, base: window.at + (offset ^ self.swizzle(guess)) })
    }

    /// Guards `guess` together with the later accesses that share its base. They are in the same block, so if the
    /// guard fails, one of them would have: the interpreter runs it, and the profile learns which.
    fn new_group(&mut self, guess: &Guess, mapping: Mapping, window: Window, later: &[Guess]) -> Option<Group> {
        let (root, origin) = guess.root;
        let distance = |other: &Guess| other.root.1.wrapping_sub(origin);
        let is_near = |other: &&Guess| {
            let same_window = || self.window_of(other).is_some_and(|(theirs, _)| theirs == mapping);
            other.root.0 == root && distance(other).unsigned_abs() <= GROUP_REACH && same_window()
        };
        let members: Vec<_> = [guess].into_iter().chain(later.iter().filter(is_near)).collect();

        if guess.width == Width::Byte && self.source.space.layout() == Layout::Little {
            let bytes = members.iter().filter(|member| member.width == Width::Byte).map(|member| distance(member));
            let (low, high) = (bytes.clone().min()?, bytes.max()?);
            let (first, size) = (origin.wrapping_add(low), (high - low + 1) as u32);
            let group = Group { root, mapping, first, size, widest: Width::Byte, index: root };
            return Some(self.open(group, window, Test::Below(window.size.checked_sub(size)? + 1)));
        }

        // Only a 32-bit member says how the base is aligned, and so where the bytes of the others lie.
        let long = distance(members.iter().find(|member| member.width == Width::Long)?);
        let words = members.iter().map(|member| (distance(member) - long).div_euclid(4));
        let (low, high) = (words.clone().min()?, words.max()?);
        let (first, size) = (origin.wrapping_add(long + 4 * low), 4 * (high - low + 1) as u32);
        let group = Group { root, mapping, first, size, widest: Width::Long, index: root };
        if members.len() < 2 || group.offset_of(guess, mapping).is_none() {
            return None;
        }
        Some(self.open(group, window, Test::Word(window.size.checked_sub(size)? / 4 + 1)))
    }

    /// Finds a group's index, and puts it to `test`.
    fn open(&mut self, mut group: Group, window: Window, test: Test) -> Group {
        group.index = self.binary(Binary::Add, group.root, (group.first as u32).wrapping_sub(window.address));
        if self.source.space.is_narrow() {
            group.index = self.binary(Binary::And, group.index, self.source.space.wrap(u32::MAX));
        }
        self.guard(group.index, test);
        self.groups.push(group);
        group
    }

    /// Guards an access with the largest aligned power of two that is inside its window and holds its range.
    fn alone(&mut self, guess: &Guess, window: Window) -> Option<Place> {
        let (low, high) = guess.range;
        let (start, size) = (self.source.space.page_bits()..u32::BITS)
            .rev()
            .map(|bits| (low >> bits << bits, 1 << bits))
            .find(|&(start, size): &(u32, u32)| {
                start >= window.address && size <= window.size - (start - window.address) && high - start < size
            })?;
        let index = self.binary(Binary::Xor, guess.address, start ^ self.swizzle(guess));
        self.guard(index, Test::Clear(!(size - guess.width.bytes())));
        Some(Place { index, base: window.at + (start - window.address) })
    }

    fn paged(&mut self, guess: &Guess) -> Place {
        let address = guess.address;
        let page = self.define(|to| Op::Page { to, table: guess.transfer.kind().table(), address });
        self.guard(page, Test::NotZero);
        if guess.width != Width::Byte {
            self.guard(address, Test::Clear(guess.width.bytes() - 1));
        }
        let offset = self.binary(Binary::And, address, self.source.space.page_size() - 1);
        let offset = self.binary(Binary::Xor, offset, self.swizzle(guess));
        Place { index: self.define(|to| Op::Binary { to, op: Binary::Add, a: page, b: offset }), base: 0 }
    }

    fn define(&mut self, op: impl FnOnce(Temp) -> Op) -> Operand {
        let temp = Temp(self.temps);
        self.temps += 1;
        self.ops.push(op(temp));
        Operand::Temp(temp)
    }

    fn binary(&mut self, op: Binary, a: Operand, b: u32) -> Operand {
        self.define(|to| Op::Binary { to, op, a, b: Operand::Const(b) })
    }

    fn guard(&mut self, value: Operand, test: Test) {
        self.ops.push(Op::Guard { value, test });
    }
}
