//! Runs a script on our board or in MAME, and gives the two logs.

use flyback_core::host::{Engine, Outputs};
use flyback_core::input::FieldKind;
use flyback_core::machine::Machine;
use flyback_core::time::Time;

use crate::script::{LOG, STAGE, Script};
use crate::{bench, oracle};

fn set_field(machine: &mut Machine, name: &str, value: u32) {
    for (index, port) in machine.system().ports.iter().enumerate() {
        for field in port.fields.iter().filter(|field| field.name == name) {
            let bits =
                if matches!(field.kind, FieldKind::Control(_)) { port.idle ^ (value * field.mask) } else { value };
            machine.set_port(index, machine.ports()[index] & !field.mask | bits & field.mask);
        }
    }
}

pub fn here(script: &Script, engine: Engine) -> [Vec<u8>; 2] {
    let mut machine = bench::power_on(&script.lay_out(), engine, 1, Outputs::default());
    let variables = script.main.variables - script.board.work_ram.start();
    while machine.now() < Time::from_micros(1000 * script.millis) {
        machine.run_frame();
        let stage = bench::peek(&machine, "work RAM", variables + STAGE, 1)[0];
        let inputs = script.inputs.iter().take(stage.into()).flatten();
        inputs.for_each(|&(name, value)| set_field(&mut machine, name, value));
    }
    let sound =
        script.board.sound_cpu.as_ref().map(|_| bench::peek(&machine, "sound RAM", LOG, script.sound.log_length()));
    [bench::peek(&machine, "work RAM", variables + LOG, script.main.log_length()), sound.unwrap_or_default()]
}

/// MAME runs this again after each reset, but keeps its globals.
const RUN: &str = r#"
if not started then
    started = true
    local machine = manager.machine
    local function byte(cpu, address) return machine.devices[cpu].spaces.program:read_u8(address) end
    emu.register_frame_done(function()
        for name, value in pairs(INPUTS[byte(":maincpu", STAGE)] or {}) do
            for _, port in pairs(machine.ioport.ports) do
                local field = port.fields[name]
                if field and field.type_class == "dipswitch" then field.user_value = value
                elseif field then field:set_value(value) end
            end
        end
        if machine.time:as_double() < SECONDS then return end
        local file = io.open("answer", "w")
        for index, cpu in ipairs({":maincpu", ":audiocpu"}) do
            for at = 0, LENGTHS[index] - 1 do file:write(byte(cpu, LOGS[index] + at), " ") end
            file:write("\n")
        end
        file:close()
        machine:exit()
    end)
end"#;

pub fn in_mame(script: &Script) -> [Vec<u8>; 2] {
    let stage = |inputs: &Vec<(&str, u32)>| {
        format!("{{{}}}, ", String::from_iter(inputs.iter().map(|(name, value)| format!("[{name:?}] = {value}, "))))
    };
    let Script { main, sound, .. } = script;
    let constants = format!(
        "local STAGE, SECONDS, INPUTS, LOGS, LENGTHS = {}, {} / 1000, {{{}}}, {{{}, {}}}, {{{}, {}}}",
        main.variables + STAGE,
        script.millis,
        String::from_iter(script.inputs.iter().map(stage)),
        main.variables + LOG,
        sound.variables + LOG,
        main.log_length(),
        sound.log_length(),
    );
    let answer = oracle::ask(script.set, |rompath| script.lay_out().write_folder(rompath).unwrap(), &(constants + RUN));
    let mut lines = answer.lines();
    [(); 2].map(|()| lines.next().unwrap().split_whitespace().map(|byte| byte.parse().unwrap()).collect())
}
