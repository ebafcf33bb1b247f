//! The public single-step vectors of the MC6809, on all three engines.

use flyback_core::bus::Width::Byte;
use flyback_core::host::Engine;
use flyback_core::processor::Processor;
use serde::Deserialize;

use super::flat::Flat;
use crate::m6809::Motorola;
use crate::m6809::registers::Register::{self, *};
use crate::testing::vectors;

const CASES_PER_OPCODE: usize = 40;

#[derive(Deserialize)]
struct Case {
    name: String,
    initial: State,
    r#final: State,
    cycles: u64,
}

#[derive(Deserialize)]
struct State {
    pc: u32,
    s: u32,
    u: u32,
    x: u32,
    y: u32,
    dp: u32,
    a: u32,
    b: u32,
    cc: u32,
    ram: Vec<(u32, u32)>,
}

impl State {
    fn registers(&self) -> [(Register, u32); 9] {
        let &Self { pc, s, u, x, y, dp, a, b, cc, .. } = self;
        [(Pc, pc), (S, s), (U, u), (X, x), (Y, y), (Dp, dp), (A, a), (B, b), (Cc, cc)]
    }
}

/// Runs a case and checks it. Says whether it ran compiled.
fn check(rig: &mut Flat<Motorola>, case: &Case, engine: Engine) -> bool {
    case.initial.ram.iter().for_each(|&(address, value)| rig.memory.write(rig.ram, address, Byte, value));
    case.initial.registers().into_iter().for_each(|(register, value)| rig.cpu.set(&mut rig.memory, register, value));
    let (start, compiled) = (rig.cpu.cycles(), rig.cpu.stats().compiled_cycles);
    rig.step();

    let name = (&case.name, engine);
    assert_eq!(rig.cpu.cycles() - start, case.cycles, "{name:?}");
    let expected = case.r#final.registers();
    assert_eq!(expected.map(|(register, _)| (register, rig.get(register))), expected, "{name:?}");
    for &(address, value) in &case.r#final.ram {
        assert_eq!(rig.memory.read(rig.ram, address, Byte), value, "{name:?}: {address:#x}");
    }
    rig.cpu.stats().compiled_cycles > compiled
}

#[test]
#[ignore = "needs the folder that FLYBACK_SHARED names"]
fn shared_m6809_vectors_pass_on_every_engine() {
    let cases: Vec<Case> = vectors("m6809").iter().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(cases.len(), 12_600);
    for (opcode, engine) in cases.chunks(CASES_PER_OPCODE).flat_map(|opcode| Engine::ALL.map(|it| (opcode, it))) {
        let mut rig = Flat::new(engine);
        for case in opcode {
            // A recompiler has to see a case before it compiles it.
            let is_done = (0..16).any(|_| check(&mut rig, case, engine) || engine == Engine::Interpreter);
            assert!(is_done, "{} did not run compiled on {engine:?}", case.name);
        }
    }
}
