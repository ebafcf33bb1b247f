//! From presses and releases to the controls that are held in each frame.

use flyback_core::input::Control;

/// A game looks at its controls once a frame, so each control changes at most once a frame, and further changes
/// wait their turn. No tap is lost, however short. A keyboard counts as one control, so that it sees its keys in the
/// order in which they moved.
#[derive(Default)]
pub struct Controls {
    held: Vec<Control>,
    /// The changes still to make, oldest first, each with whether it is a press.
    waiting: Vec<(Control, bool)>,
}

impl Controls {
    pub fn change(&mut self, control: Control, pressed: bool) {
        self.waiting.push((control, pressed));
    }

    /// The controls to hold during the next frame. As in MAME, opposite directions cancel: no stick can do both.
    pub fn next_frame(&mut self) -> Vec<Control> {
        let mut changed = Vec::new();
        self.waiting.retain(|&(control, pressed)| {
            let is_key = |control| matches!(control, Control::Key(_));
            if changed.iter().any(|&other| other == control || is_key(other) && is_key(control)) {
                return true;
            }
            if pressed != self.held.contains(&control) {
                changed.push(control);
                self.held.retain(|&other| other != control);
                self.held.extend(pressed.then_some(control));
            }
            false
        });
        let is_opposed = |control| opposite(control).is_some_and(|other| self.held.contains(&other));
        self.held.iter().copied().filter(|&control| !is_opposed(control)).collect()
    }

    /// Makes every waiting change at once, so that taps during a pause are not played back after it.
    pub fn skip_to_present(&mut self) {
        while !self.waiting.is_empty() {
            self.next_frame();
        }
    }
}

/// What a stick that points `ways` ways makes of `held`, which is oldest first. Of the two halves of a diagonal, a
/// four-way stick keeps the later.
pub fn through_gate(mut held: Vec<Control>, ways: u8) -> Vec<Control> {
    let stick = |control| match control {
        Control::Up(player) | Control::Down(player) | Control::Left(player) | Control::Right(player) => Some(player),
        _ => None,
    };
    if ways == 4 {
        let all = held.clone();
        held.retain(|&control| {
            stick(control).is_none() || all.iter().rfind(|&&other| stick(other) == stick(control)) == Some(&control)
        });
    }
    held
}

fn opposite(control: Control) -> Option<Control> {
    match control {
        Control::Up(player) => Some(Control::Down(player)),
        Control::Down(player) => Some(Control::Up(player)),
        Control::Left(player) => Some(Control::Right(player)),
        Control::Right(player) => Some(Control::Left(player)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const COIN: Control = Control::Coin(1);
    const UP: Control = Control::Up(1);

    fn after(changes: &[(Control, bool)]) -> Controls {
        let mut controls = Controls::default();
        changes.iter().for_each(|&(control, pressed)| controls.change(control, pressed));
        controls
    }

    #[test]
    fn two_taps_within_a_frame_are_both_seen_and_delay_nothing_else() {
        let mut controls = after(&[(COIN, true), (COIN, false), (COIN, true), (COIN, false), (UP, true)]);
        for held in [&[COIN, UP][..], &[UP], &[UP, COIN], &[UP], &[UP]] {
            assert_eq!(controls.next_frame(), held);
        }
    }

    #[test]
    fn the_keys_of_a_keyboard_move_one_at_a_time_and_in_order() {
        use flyback_core::keyboard::HostKey;
        let [shift, a] = [HostKey::LeftShift, HostKey::A].map(Control::Key);
        let mut controls = after(&[(shift, true), (a, true), (shift, false), (a, false), (UP, true)]);
        for held in [&[shift, UP][..], &[shift, UP, a], &[UP, a], &[UP]] {
            assert_eq!(controls.next_frame(), held);
        }
    }

    #[test]
    fn opposite_directions_of_one_stick_cancel_until_one_is_let_go() {
        let (down, other_stick) = (Control::Down(1), Control::Down(2));
        let mut controls = after(&[(UP, true), (down, true), (other_stick, true), (down, false)]);
        assert_eq!(controls.next_frame(), [other_stick]);
        assert_eq!(controls.next_frame(), [UP, other_stick]);
    }

    #[test]
    fn a_four_way_stick_keeps_the_later_half_of_a_diagonal() {
        let held = vec![UP, Control::Left(1), COIN, Control::Down(2)];
        assert_eq!([8, 4].map(|ways| through_gate(held.clone(), ways)), [&held[..], &held[1..]]);
    }

    #[test]
    fn a_release_of_what_is_not_held_costs_no_frame() {
        assert_eq!(after(&[(UP, false), (UP, true)]).next_frame(), [UP]);
    }

    #[test]
    fn only_what_is_still_down_outlasts_a_pause() {
        let mut controls = after(&[(COIN, true), (COIN, false), (UP, true)]);
        controls.skip_to_present();
        assert_eq!(controls.next_frame(), [UP]);
    }
}
