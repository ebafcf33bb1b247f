//! The ROM sets, under MAME's names.

use flyback_core::rom::RomRegion;
use flyback_core::system::{Rotation, Status, System};

use super::dumps::*;
use super::inputs::{SPECIAL_MODE_PORTS, TEST_BUTTON_PORTS};
use super::{CPU_TAG, Cv1000, Model, NAND_TAG, SOUND_TAG, devices};

const HORIZONTAL_B: System = System {
    manufacturer: "Cave (AMI license)",
    // The CPU has no wait states, so games slow down less than on the board.
    status: Status::Imperfect(&["timing"]),
    ports: TEST_BUTTON_PORTS,
    ..System::on_board("misc/cv1k.cpp", devices, |system, roms, config, outputs| {
        Box::new(Cv1000::new(system, Model::B, roms, config, outputs))
    })
};
const HORIZONTAL_D: System = System {
    build: |system, roms, config, outputs| Box::new(Cv1000::new(system, Model::D, roms, config, outputs)),
    ..HORIZONTAL_B
};
const VERTICAL_B: System = System { rotation: Rotation::Left, ..HORIZONTAL_B };
const VERTICAL_D: System = System { rotation: Rotation::Left, ..HORIZONTAL_D };
const SPECIAL_MODE_B: System = System { ports: SPECIAL_MODE_PORTS, ..VERTICAL_B };

/// A set's name and parent, year, cabinet and any other fields; its title; its program, NAND and sound files.
macro_rules! set {
    (
        $name:literal $(of $parent:literal)?, $year:literal, $base:ident $(, $field:ident: $value:expr)*;
        $description:literal;
        $program:expr, $nand:expr, $sound:expr
    ) => {
        System {
            name: $name,
            $(parent: Some($parent),)?
            description: $description,
            year: $year,
            $($field: $value,)*
            roms: &[&[
                RomRegion { tag: CPU_TAG, files: &$program },
                RomRegion { tag: NAND_TAG, files: &$nand },
                RomRegion { tag: SOUND_TAG, files: &$sound },
            ]],
            ..$base
        }
    };
}

pub(crate) const SYSTEMS: &[System] = &[
    set!("mushisam", "2004", VERTICAL_B;
        "Mushihime-Sama (2004/10/12.MASTER VER.)";
        MUSHISAM_U4, MUSHISAM_U2, MUSHISAM_SOUND),
    set!("mushisama" of "mushisam", "2004", VERTICAL_B;
        "Mushihime-Sama (2004/10/12 MASTER VER.)";
        MUSHISAMA_U4, shared(MUSHISAM_U2), shared(MUSHISAM_SOUND)),
    set!("mushisamb" of "mushisam", "2004", VERTICAL_B;
        "Mushihime-Sama (2004/10/12 MASTER VER)";
        MUSHISAMB_U4, shared(MUSHISAM_U2), shared(MUSHISAM_SOUND)),
    set!("ibara", "2005", SPECIAL_MODE_B;
        "Ibara (2005/03/22 MASTER VER.., '06. 3. 7 ver.)";
        IBARA_U4, IBARA_U2, IBARA_SOUND),
    set!("ibarao" of "ibara", "2005", SPECIAL_MODE_B;
        "Ibara (2005/03/22 MASTER VER..)";
        IBARAO_U4, shared(IBARA_U2), shared(IBARA_SOUND)),
    set!("ibarablk", "2006", SPECIAL_MODE_B;
        "Ibara Kuro Black Label (2006/02/06. MASTER VER.)";
        IBARABLK_U4, IBARABLK_U2, IBARABLK_SOUND),
    set!("ibarablka" of "ibarablk", "2006", SPECIAL_MODE_B;
        "Ibara Kuro Black Label (2006/02/06 MASTER VER.)";
        IBARABLKA_U4, IBARABLKA_U2, shared(IBARABLK_SOUND)),
    set!("espgal2", "2005", VERTICAL_B;
        "Espgaluda II (2005/11/14 MASTER VER, newer CV1000-B PCB)";
        ESPGAL2_U4, ESPGAL2_U2, ESPGAL2_SOUND),
    set!("espgal2a" of "espgal2", "2005", VERTICAL_B;
        "Espgaluda II (2005/11/14 MASTER VER, original CV1000-B PCB)";
        ESPGAL2A_U4, shared(ESPGAL2_U2), shared(ESPGAL2_SOUND)),
    set!("mushitam", "2005", HORIZONTAL_B;
        "Puzzle! Mushihime-Tama (2005/09/09.MASTER VER)";
        MUSHITAM_U4, MUSHITAM_U2, MUSHITAM_SOUND),
    set!("mushitama" of "mushitam", "2005", HORIZONTAL_B;
        "Puzzle! Mushihime-Tama (2005/09/09 MASTER VER)";
        MUSHITAMA_U4, shared(MUSHITAM_U2), shared(MUSHITAM_SOUND)),
    set!("pinkswts", "2006", SPECIAL_MODE_B;
        "Pink Sweets: Ibara Sorekara (2006/04/06 MASTER VER....)";
        PINKSWTS_U4, PINKSWTS_U2, PINKSWTS_SOUND),
    set!("pinkswtsa" of "pinkswts", "2006", SPECIAL_MODE_B;
        "Pink Sweets: Ibara Sorekara (2006/04/06 MASTER VER...)";
        PINKSWTSA_U4, PINKSWTSA_U2, shared(PINKSWTS_SOUND)),
    set!("pinkswtsb" of "pinkswts", "2006", SPECIAL_MODE_B;
        "Pink Sweets: Ibara Sorekara (2006/04/06 MASTER VER.)";
        PINKSWTSB_U4, PINKSWTSB_U2, shared(PINKSWTS_SOUND)),
    set!("pinkswtssc" of "pinkswts", "2017", SPECIAL_MODE_B, manufacturer: "bootleg (Four Horsemen)";
        "Pink Sweets: Suicide Club (2017/10/31 SUICIDECLUB VER., bootleg)";
        PINKSWTSSC_U4, PINKSWTSSC_U2, shared(PINKSWTS_SOUND)),
    set!("pinkswtsx" of "pinkswts", "2006", SPECIAL_MODE_B;
        "Pink Sweets: Ibara Sorekara (2006/xx/xx MASTER VER.)";
        PINKSWTSX_U4, PINKSWTSB_U2, shared(PINKSWTS_SOUND)),
    set!("futari15", "2006", VERTICAL_B;
        "Mushihime-Sama Futari Ver 1.5 (2006/12/8.MASTER VER. 1.54.)";
        FUTARI15_U4, FUTARI15_U2, FUTARI15_SOUND),
    set!("futari10" of "futari15", "2006", VERTICAL_B;
        "Mushihime-Sama Futari Ver 1.0 (2006/10/23 MASTER VER.)";
        FUTARI10_U4, FUTARI10_U2, shared(FUTARI15_SOUND)),
    set!("futari15a" of "futari15", "2006", VERTICAL_B;
        "Mushihime-Sama Futari Ver 1.5 (2006/12/8 MASTER VER 1.54)";
        FUTARI15A_U4, shared(FUTARI15_U2), shared(FUTARI15_SOUND)),
    set!("futaribl", "2007", VERTICAL_B;
        "Mushihime-Sama Futari Black Label - Another Ver (2009/11/27 INTERNATIONAL BL)";
        FUTARIBL_U4, FUTARIBL_U2, FUTARI15_SOUND),
    set!("futariblj" of "futaribl", "2007", VERTICAL_B;
        "Mushihime-Sama Futari Black Label (2007/12/11 BLACK LABEL VER)";
        FUTARIBLJ_U4, shared(FUTARIBL_U2), shared(FUTARI15_SOUND)),
    set!("mmpork", "2007", SPECIAL_MODE_B;
        "Muchi Muchi Pork! (2007/ 4/17 MASTER VER.)";
        MMPORK_U4, MMPORK_U2, MMPORK_SOUND),
    set!("deathsml", "2007", HORIZONTAL_B;
        "Deathsmiles (2007/10/09 MASTER VER)";
        DEATHSML_U4, DEATHSML_U2, DEATHSML_SOUND),
    set!("dsmbl", "2008", HORIZONTAL_D;
        "Deathsmiles MegaBlack Label (2008/10/06 MEGABLACK LABEL VER)";
        DSMBL_U4, DSMBL_U2, DSMBL_SOUND),
    set!("ddpdfk", "2008", VERTICAL_D;
        "DoDonPachi Dai-Fukkatsu Ver 1.5 (2008/06/23 MASTER VER 1.5)";
        DDPDFK_U4, DDPDFK_U2, DDPDFK_SOUND),
    set!("ddpdfk10" of "ddpdfk", "2008", VERTICAL_D;
        "DoDonPachi Dai-Fukkatsu Ver 1.0 (2008/05/16 MASTER VER)";
        DDPDFK10_U4, DDPDFK10_U2, shared(DDPDFK_SOUND)),
    set!("dfkbl", "2010", VERTICAL_D, manufacturer: "Cave";
        "DoDonPachi Dai-Fukkatsu Black Label (2010/1/18 BLACK LABEL)";
        DFKBL_U4, DFKBL_U2, DFKBL_SOUND),
    set!("mmmbanc", "2007", HORIZONTAL_B, status: Status::Preliminary;
        "Medal Mahjong Moukari Bancho (2007/06/05 MASTER VER.)";
        MMMBANC_U4, MMMBANC_U2, MMMBANC_SOUND),
    // It borrows the file names of `dsmbl` so that MAME runs it too, and fits only the chips that it fills.
    System {
        name: "retracecv",
        description: "Retrace (CV1000)",
        year: "2026",
        manufacturer: "Flyback",
        roms: &[&[RomRegion { tag: CPU_TAG, files: &RETRACE_U4 }, RomRegion { tag: SOUND_TAG, files: &RETRACE_SOUND }]],
        built_in: Some(include_bytes!("../../../demos/retrace/dsmbl.zip")),
        ..HORIZONTAL_D
    },
];
