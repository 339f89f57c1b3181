// The job scripts. Only numbers and checked names enter their headers, and no text of the user's enters their commands:
// the command and the modules are read from files, into variables.
import { requeueCode } from '../../jobs/cluster/bundle.ts'
import type { JobSettings } from '../../model/cluster-settings.ts'
import { counted } from '../../model/words.ts'
import { appVersion } from '../version.ts'

/** After this many kills a task is given up, since the cause (such as too little memory) is unlikely to pass. */
const mostCrashes = 3

interface Timing {
  minutes: number
  /** Seconds before the wall time at which a task is asked to pause. */
  margin: number
}

function timingOf({ hours }: JobSettings): Timing {
  const minutes = Math.round(hours * 60)
  return { minutes, margin: Math.min(600, minutes * 15) }
}

/** Runs task number $task, and leaves in $code whether to queue again. */
function body({ minutes, margin }: Timing): string {
  return `[ -f bundle.json ] || { echo "Submit this script from inside the bundle's folder." >&2; exit 2; }
umask 077

# Likeness looks for the pause file. A signal would not do: Node keeps USR1 for its debugger.
rm -f "results/$task.pause"
trap 'signalled=1; : > "results/$task.pause"' USR1
trap 'signalled=1; ending=1; : > "results/$task.pause"' TERM

while read -r name; do [ -z "$name" ] || module load "$name"; done < modules.txt
read -r likeness < command.txt
likeness=\${likeness/#\\~/"$HOME"}
[ -d engine ] && chmod u+x engine/likeness engine/node

ending=
"$likeness" cluster-task . "$task" --pause-after ${minutes * 60 - margin} --grace ${Math.round(margin * 0.7)} &
child=$!
while signalled=; wait "$child"; code=$?; [ -n "$signalled" ]; do :; done

# The scheduler is ending this job, and decides itself whether it runs again.
[ -n "$ending" ] && exit 143
if [ "$code" -gt 128 ]; then
  echo >> "results/$task.crashes"
  echo "Likeness was killed by signal $((code - 128)), perhaps for lack of memory." >&2
  [ "$(wc -l < "results/$task.crashes")" -lt ${mostCrashes} ] && code=${requeueCode}
fi`
}

const header = (mark: string, lines: (string | false)[]): string =>
  lines.flatMap((line) => (line ? `${mark} ${line}` : [])).join('\n')

export function slurmScript(name: string, tasks: number, settings: JobSettings): string {
  const { cores, memory, gpus, partition, account, qos, atOnce } = settings
  const timing = timingOf(settings)
  const options = header('#SBATCH', [
    `--job-name=${name}`,
    `--array=1-${tasks}${atOnce ? `%${atOnce}` : ''}`,
    `--time=${timing.minutes}`,
    '--nodes=1',
    `--cpus-per-task=${cores}`,
    `--mem=${Math.round(memory * 1024)}M`,
    gpus > 0 && `--gres=gpu:${gpus}`,
    !!partition && `--partition=${partition}`,
    !!account && `--account=${account}`,
    !!qos && `--qos=${qos}`,
    `--signal=B:USR1@${timing.margin}`,
    '--requeue',
    '--output=results/%a.log',
    '--open-mode=append',
  ])
  return `#!/bin/bash
${options}

task=$SLURM_ARRAY_TASK_ID
export LIKENESS_THREADS=\${SLURM_CPUS_PER_TASK:-1}
${body(timing)}

[ "$code" -eq ${requeueCode} ] || exit "$code"
scontrol requeue "\${SLURM_ARRAY_JOB_ID}_$task"
`
}

export function gridEngineScript(name: string, tasks: number, settings: JobSettings): string {
  const { cores, memory, gpus, partition, account, atOnce } = settings
  const timing = timingOf(settings)
  const options = header('#$', [
    '-S /bin/bash',
    `-N ${name}`,
    `-t 1-${tasks}`,
    !!atOnce && `-tc ${atOnce}`,
    `-l h_rt=${timing.minutes * 60}`,
    cores > 1 && `-pe smp ${cores}`,
    `-l mem_free=${Math.ceil((memory * 1024) / cores)}M`,
    gpus > 0 && `-l gpu=${gpus}`,
    !!partition && `-q ${partition}`,
    !!account && `-P ${account}`,
    '-r y',
    '-cwd',
    '-V',
    '-j y',
    '-o results/$TASK_ID.log',
  ])
  return `#!/bin/bash
# This script has not been tried on a real Grid Engine. The names smp, mem_free and gpu differ from site to site.
# Do not ask for h_vmem: Node reserves far more address space than it uses.
${options}

task=$SGE_TASK_ID
export LIKENESS_THREADS=\${NSLOTS:-1}
${body(timing)}

# Grid Engine queues a task again when it exits with ${requeueCode}.
exit "$code"
`
}

export function instructions(tasks: number): string {
  return `This bundle holds ${counted(tasks, 'run')} from Likeness ${appVersion}, with the data that they need.

1. Copy this whole folder to the cluster, to a place that every node can see.
2. There, inside the folder, submit it:
     sbatch slurm.sh          on Slurm
     qsub grid-engine.sh      on Grid Engine (untested; see the top of that file)
3. Copy the folder "results" back, as it is or as a zip file.
4. In Likeness, press "Cluster…" at the bottom of the window, and merge it.

command.txt names the likeness command on the cluster, which must be version ${appVersion}.
You can merge as often as you like, also before all tasks have finished: nothing is doubled.
Submitting again is safe too: finished tasks are skipped, and the others go on from their checkpoints.
What task N printed is in results/N.log.
`
}
