//! Flyback's CPUs, one folder a family or chip. Each family describes its instructions once, for all three engines.

/// Implements [`Processor`](flyback_core::processor::Processor) for a chip, by asking its field `core`.
macro_rules! processor_from_core {
    ($chip:ty $(where $model:ident: $bound:path)?) => {
        impl $(<$model: $bound>)? flyback_core::processor::Processor for $chip {
            fn tag(&self) -> &'static str {
                self.core.tag()
            }

            fn cycles(&self) -> u64 {
                self.core.cycles()
            }

            fn pc(&self) -> u32 {
                self.core.pc()
            }

            fn register_names(&self) -> &'static [&'static str] {
                self.core.register_names()
            }

            fn registers(&self) -> &[u32] {
                self.core.registers()
            }

            fn disassemble(&self, memory: &flyback_core::memory::Memory, address: u32) -> Vec<(u32, String)> {
                self.core.disassemble(memory, address)
            }

            fn stats(&self) -> flyback_core::processor::ProcessorStats {
                self.core.stats()
            }

            fn trace(&mut self) -> &mut flyback_core::processor::Trace {
                self.core.trace()
            }
        }
    };
}

#[doc(hidden)]
pub mod assembler;
pub mod m6809;
pub mod sh2;
pub mod sh3;
mod superh;
#[cfg(test)]
mod testing;
pub mod tms9900;
pub mod z80;
