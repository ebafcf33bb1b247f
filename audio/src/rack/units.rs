//! The list of the chips that a rack can hold.

use serde::{Deserialize, Serialize};

use super::{Run, Unit};

/// A unit that is in the list.
pub trait Listed: Unit {
    fn into_any(self) -> AnyUnit;
    fn any_command(command: Self::Command) -> Command;
}

/// Makes the enums that stand for any unit, its commands and its state. Saved states hold the names.
macro_rules! units {
    ($($name:ident($unit:ty),)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Kind {
            $($name,)*
        }

        pub enum AnyUnit {
            $($name(Box<$unit>),)*
        }

        pub enum Command {
            $($name(<$unit as Unit>::Command),)*
        }

        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub enum UnitState {
            $($name(Box<<$unit as Unit>::State>),)*
        }

        $(impl Listed for $unit {
            fn into_any(self) -> AnyUnit {
                AnyUnit::$name(Box::new(self))
            }

            fn any_command(command: Self::Command) -> Command {
                Command::$name(command)
            }
        })*

        impl UnitState {
            pub fn kind(&self) -> Kind {
                match self {
                    $(Self::$name(_) => Kind::$name,)*
                }
            }

            pub fn is_valid(&self) -> bool {
                match self {
                    $(Self::$name(state) => <$unit>::is_valid(state),)*
                }
            }
        }

        #[allow(unreachable_patterns)]
        impl AnyUnit {
            pub fn apply(&mut self, command: Command) {
                match (self, command) {
                    $((Self::$name(unit), Command::$name(command)) => unit.apply(command),)*
                    _ => unreachable!("a chip was lent another board's rack"),
                }
            }

            pub fn render(&mut self, stream: usize, run: &mut Run) {
                match self {
                    $(Self::$name(unit) => unit.render(stream, run),)*
                }
            }

            pub fn state(&self) -> UnitState {
                match self {
                    $(Self::$name(unit) => UnitState::$name(Box::new(unit.state())),)*
                }
            }

            pub fn restore(&mut self, state: UnitState) {
                match (self, state) {
                    $((Self::$name(unit), UnitState::$name(state)) => unit.restore(*state),)*
                    _ => unreachable!("the state was not checked"),
                }
            }
        }
    };
}

units! {
    Beep(crate::beep::Tone),
    K007232(crate::k007232::Pcm),
    K051649(crate::k051649::Scc),
    Sn94624(crate::sn94624::Psg),
    Upd7759(crate::upd7759::Speech),
    Ym2151(crate::ym2151::Opm),
    Ym2203(crate::ym2203::Opn),
    Ym3812(crate::ym3812::Opl2),
}
