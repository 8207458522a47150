#include <trackbench/bench.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

namespace trackbench::cli {

void declare_slurm_task(Command& program) {
  Command& command = program.subcommand("slurm-task", "Do one task of a job that bench submitted");
  command.argument("BATCH", "The job's folder").required();
  command.argument("TASK", "The task's index in the job array").required();
  command.details = "Slurm runs this command on a node. Run it yourself to see why a task fails.";
  command.examples = {"trackbench slurm-task results/.slurm/trackbench-5c1f0e7d2ab94863 0"};
  command.run = [](const Command& given) {
    catch_stop_signals();
    const std::uint64_t task = given.unsigned_integer("TASK").value();
    return run_slurm_task(given["BATCH"], task, stop_requested) ? Exit::Done : Exit::No;
  };
}

}  // namespace trackbench::cli
