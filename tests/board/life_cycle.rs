//! A machine from its building to its exit.

use std::sync::mpsc::{Receiver, channel};

use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::{Machine, Notice, Phase};
use flyback_core::time::Time;

use crate::bench;
use crate::probes::{SMALL_SET, flash};
use crate::set::Set;
use crate::states::Game;

/// Has two notifiers, named 1 and 2, tell of every notice.
fn listen(machine: &mut Machine) -> Receiver<String> {
    use Notice::*;
    let (sender, heard) = channel();
    for name in [1, 2] {
        for notice in [Reset, Frame, Pause, Resume, Save, Load, Exit] {
            let sender = sender.clone();
            machine.on(notice, move |_| drop(sender.send(format!("{notice:?}{name}"))));
        }
    }
    heard
}

fn news(heard: &Receiver<String>) -> String {
    Vec::from_iter(heard.try_iter()).join(" ")
}

fn idle_set() -> Set {
    Set::new(SMALL_SET, |_, _| {})
}

#[test]
fn notifiers_run_in_order_through_every_phase_and_in_reverse_at_exit() {
    let mut machine = bench::power_on(&idle_set(), Engine::default());
    let heard = listen(&mut machine);
    assert_eq!((machine.phase(), machine.now()), (Phase::Init, Time::ZERO));

    machine.run_frame();
    assert_eq!((machine.phase(), news(&heard).as_str()), (Phase::Running, "Reset1 Reset2 Frame1 Frame2"));

    let state = machine.save_state();
    machine.load_state(&state).unwrap();
    machine.load_state(&[]).unwrap_err();
    assert_eq!(news(&heard), "Save1 Save2 Load1 Load2");

    machine.exit();
    let end = machine.now();
    machine.run_frame();
    machine.soft_reset();
    assert_eq!((machine.phase(), machine.now()), (Phase::Exit, end));
    drop(machine);
    assert_eq!(news(&heard), "Exit2 Exit1");
}

#[test]
fn time_stands_while_paused_and_a_soft_reset_resumes_it() {
    let mut machine = bench::power_on(&idle_set(), Engine::default());
    machine.run_frame();
    let (heard, then) = (listen(&mut machine), machine.now());
    machine.set_paused(true);
    machine.set_paused(true);
    machine.run_frame();
    machine.run_until(Time::from_seconds(1));
    assert_eq!((machine.now(), news(&heard).as_str()), (then, "Pause1 Pause2"));

    machine.soft_reset();
    assert_eq!((machine.now(), news(&heard).as_str()), (then, "Reset1 Reset2 Resume1 Resume2"));
    machine.run_frame();
    assert_eq!(machine.board().frame_number(), 2);
}

#[test]
fn exit_waits_until_the_outputs_have_every_frame() {
    let (sender, frames) = channel();
    let outputs = Outputs { frames: Box::new(move |frame| sender.send(frame.width).unwrap()), ..Outputs::default() };
    let set = idle_set();
    let mut machine = bench::build(set.system, &set, Engine::default(), 4, outputs);
    (0..10).for_each(|_| machine.run_frame());
    machine.exit();
    assert_eq!(Vec::from_iter(frames.try_iter()), [384; 10]);
}

#[test]
fn every_system_has_a_device_tree_with_its_flash_chips() {
    for system in crate::sets::no_cd() {
        let tree = flyback_core::device::DeviceTree::new(&(system.devices)(system)).unwrap();
        assert_eq!(tree.find("maincpu").unwrap().clock.unwrap().hz(), 25e6);
        assert!(tree.find("simm1.3").is_some() && tree.find("scsi:1:cdrom").is_some(), "{}", system.name);
    }
}

#[test]
fn machines_in_one_process_do_not_disturb_each_other() {
    let set = Set::new(SMALL_SET, flash::probe);
    let alone = (Game::new(Engine::default(), 2).play_to(1_000), bench::run(&set, Engine::default()));

    let [mut game, mut twin] = [2, 1].map(|threads| Game::new(Engine::default(), threads));
    let mut prober = bench::power_on(&set, Engine::default());
    std::thread::scope(|scope| {
        let twin = scope.spawn(|| twin.play_to(1_000));
        for millis in (0..1_000).step_by(7) {
            game.machine.run_until(Time::from_micros(1000 * millis));
            prober.run_until(Time::from_micros(1000 * millis));
        }
        assert_eq!(twin.join().unwrap(), alone.0);
    });
    assert_eq!((game.play_to(1_000), bench::finish(&mut prober, &set)), alone);
}
