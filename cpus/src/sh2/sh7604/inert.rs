//! The registers that keep their bits and do nothing else.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The bus controller takes a write only with this in its high half.
const BUS_KEY: u32 = 0xA55A;
const BUS_CONTROLLER: u16 = 0xFFE0;

/// The low half of each address, the value at reset, and the bits that can be written.
const REGISTERS: &[(u16, u32, u32)] = &[
    // The serial port: SMR, BRR, SCR, TDR, and SSR, which always shows an empty transmitter.
    (0xFE00, 0x00, 0xFF),
    (0xFE01, 0xFF, 0xFF),
    (0xFE02, 0x00, 0xFF),
    (0xFE03, 0xFF, 0xFF),
    (0xFE04, 0x84, 0x01),
    // DMA request sources: DRCR0, DRCR1.
    (0xFE71, 0, 0x03),
    (0xFE72, 0, 0x03),
    // Standby: SBYCR. Cache control: CCR, whose purge bit reads 0.
    (0xFE91, 0, 0xDF),
    (0xFE92, 0, 0xCF),
    // User breaks: BARA, BAMRA, BBRA, BARB, BAMRB, BBRB, BDRB, BDMRB, BRCR.
    (0xFF40, 0, u32::MAX),
    (0xFF44, 0, u32::MAX),
    (0xFF48, 0, 0x00FF_0000),
    (0xFF60, 0, u32::MAX),
    (0xFF64, 0, u32::MAX),
    (0xFF68, 0, 0x00FF_0000),
    (0xFF70, 0, u32::MAX),
    (0xFF74, 0, u32::MAX),
    (0xFF78, 0, 0xF4DC_0000),
    // The bus controller: BCR1, BCR2, WCR, MCR, RTCSR, RTCNT, RTCOR.
    (0xFFE0, 0x03F0, 0x1FF7),
    (0xFFE4, 0x00FC, 0x00FC),
    (0xFFE8, 0xAAFF, 0xFFFF),
    (0xFFEC, 0, 0xFEFC),
    (0xFFF0, 0, 0x78),
    (0xFFF4, 0, 0xFF),
    (0xFFF8, 0, 0xFF),
];

/// The registers written since reset.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inert(BTreeMap<u16, u32>);

fn find(address: u32) -> Option<(u16, u32, u32)> {
    REGISTERS.iter().copied().find(|&(at, ..)| at == address as u16)
}

impl Inert {
    pub fn read(&self, address: u32) -> u32 {
        find(address).map_or(0, |(at, initial, _)| self.0.get(&at).copied().unwrap_or(initial))
    }

    pub fn write(&mut self, address: u32, value: u32) {
        if let Some((at, initial, writable)) = find(address)
            && (at < BUS_CONTROLLER || value >> 16 == BUS_KEY)
        {
            self.0.insert(at, initial & !writable | value & writable);
        }
    }
}
