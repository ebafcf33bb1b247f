//! Gives each memory access the cheapest checks that make it safe.
//!
//! **Compiled code stays inside the arena only because of this file.** It is the one maker of [`Place`]s, and each
//! comes after guards that hold for every value of the address.
//!
//! | The address | Checks |
//! | --- | --- |
//! | Is a constant | None |
//! | Shares a base with a 32-bit access nearby | One for the whole group |
//! | Has stayed in one window | One XOR and one test, for range, alignment and byte order together |
//! | Has been in several | A look in the page table |
//!
//! A store also looks at its watch marks, but only if code has ever been translated from that block.

use flyback_core::bus::Width;
use flyback_core::memory::{Mapping, PAGE_BITS, Window};

use super::draft::{Draft, Guess, Item, Transfer};
use super::{Premises, Source};
use crate::alu::Binary;
use crate::ir::{Block, Edge, End, Op, Operand, Place, Temp, Test};

const PAGE_SIZE: u32 = 1 << PAGE_BITS;

/// The farthest that a member of a group lies from its first.
const GROUP_REACH: u32 = 256;

pub fn lower(draft: &Draft, end: End, edges: Vec<Edge>, source: Source, premises: &mut Premises) -> Block {
    let guesses: Vec<Guess> =
        draft.items.iter().filter_map(|item| if let Item::Guess(guess) = item { Some(*guess) } else { None }).collect();
    let mut lowering = Lowering { source, premises, ops: Vec::new(), temps: draft.temps, groups: Vec::new() };
    let mut done = 0;
    for item in &draft.items {
        match *item {
            Item::Op(op) => lowering.ops.push(op),
            Item::Guess(guess) => {
                done += 1;
                lowering.access(guess, &guesses[done..]);
            }
        }
    }
    Block { pc: draft.pc, ops: lowering.ops, temps: lowering.temps, end, edges, need: 0 }
}

/// Bytes around a base value that one guard has shown to be in a window, starting on a 32-bit boundary.
#[derive(Clone, Copy)]
struct Group {
    root: Operand,
    mapping: Mapping,
    /// The distance from `root` to the first byte, and the number of bytes.
    first: i32,
    size: u32,
    /// The offset of the first byte in the window.
    index: Operand,
}

impl Group {
    /// Where in the group an access lies, if it does and is aligned.
    fn offset_of(&self, guess: &Guess, mapping: Mapping) -> Option<u32> {
        let offset = guess.root.1.wrapping_sub(self.first) as u32;
        let inside = guess.root.0 == self.root && mapping == self.mapping && offset < self.size;
        (inside && offset.is_multiple_of(guess.width.bytes())).then_some(offset)
    }
}

struct Lowering<'a> {
    source: Source<'a>,
    premises: &'a mut Premises,
    ops: Vec<Op>,
    temps: u16,
    groups: Vec<Group>,
}

impl Lowering<'_> {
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
            Transfer::Load { to, signed } => self.ops.push(Op::Load { to, width, signed, from: place }),
            Transfer::Store(value) => {
                if watched {
                    let from = Place { base: place.base + self.source.memory.marks_offset(), ..place };
                    let marks = self.define(|to| Op::Load { to, width, signed: false, from });
                    self.guard(marks, Test::Clear(u32::MAX));
                }
                self.ops.push(Op::Store { width, into: place, value });
            }
        }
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

        // Only a 32-bit member says how the base is aligned, and so where the bytes of the others lie.
        let long = distance(members.iter().find(|member| member.width == Width::Long)?);
        let words = members.iter().map(|member| (distance(member) - long).div_euclid(4));
        let (low, high) = (words.clone().min()?, words.max()?);
        let (first, size) = (origin.wrapping_add(long + 4 * low), 4 * (high - low + 1) as u32);
        let mut group = Group { root, mapping, first, size, index: root };
        if members.len() < 2 || group.offset_of(guess, mapping).is_none() {
            return None;
        }

        group.index = self.binary(Binary::Add, root, (first as u32).wrapping_sub(window.address));
        self.guard(group.index, Test::Word((window.size - size) / 4 + 1));
        self.groups.push(group);
        Some(group)
    }

    /// Guards an access with the largest aligned power of two that is inside its window and holds its range.
    fn alone(&mut self, guess: &Guess, window: Window) -> Option<Place> {
        let (low, high) = guess.range;
        let (start, size) = (PAGE_BITS..u32::BITS).rev().map(|bits| (low >> bits << bits, 1 << bits)).find(
            |&(start, size): &(u32, u32)| {
                start >= window.address && size <= window.size - (start - window.address) && high - start < size
            },
        )?;
        let index = self.binary(Binary::Xor, guess.address, start ^ self.swizzle(guess));
        self.guard(index, Test::Clear(!(size - guess.width.bytes())));
        Some(Place { index, base: window.at + (start - window.address) })
    }

    fn paged(&mut self, guess: &Guess) -> Place {
        let address = guess.address;
        let page = self.define(|to| Op::Page { to, kind: guess.transfer.kind(), address });
        self.guard(page, Test::NotZero);
        if guess.width != Width::Byte {
            self.guard(address, Test::Clear(guess.width.bytes() - 1));
        }
        let offset = self.binary(Binary::And, address, PAGE_SIZE - 1);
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
