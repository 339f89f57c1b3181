#!/usr/bin/env bash
# A one-node Slurm with an SSH server in front, on loopback, for the tests. Everything it needs (keys, configuration,
# state, a home folder) lies in FOLDER, so it neither reads nor disturbs the machine's own Slurm, MUNGE or sshd.
#
#   loopback.sh FOLDER SSH_PORT CONTROLLER_PORT NODE_PORT
#
# It prints "ready", runs until its standard input closes or it is signalled, and then stops all that it started.
# On Debian it needs: apt-get install --no-install-recommends slurm-wlm munge openssh-server openssh-client
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin
folder=$1 ssh_port=$2 controller_port=$3 node_port=$4
user=$(id -un)
export SLURM_CONF=$folder/slurm.conf

mkdir -p "$folder"/{home,state,spool}
chmod 755 "$folder"
cd "$folder"
(umask 077 && head -c 128 /dev/urandom > munge.key)
for key in host_key user_key; do ssh-keygen -q -t ed25519 -N '' -C '' -f $key; done
cp user_key.pub authorized_keys

# The node claims more than it may have, so that tasks run side by side. Short timers keep the tests quick.
cat > slurm.conf <<END
ClusterName=loopback
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$folder/munge.socket,cred_expire=5
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0,bf_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=20
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=4 RealMemory=64000
PartitionName=main Nodes=node Default=YES State=UP
PartitionName=closed Nodes=node State=DOWN
END

cat > sshd_config <<END
ListenAddress 127.0.0.1:$ssh_port
HostKey $folder/host_key
PidFile none
AuthorizedKeysFile $folder/authorized_keys
AllowUsers $user
PermitRootLogin prohibit-password
PasswordAuthentication no
KbdInteractiveAuthentication no
UsePAM no
StrictModes no
DisableForwarding yes
PermitUserRC no
SetEnv HOME=$folder/home SLURM_CONF=$SLURM_CONF
END
# sshd run by root insists on this empty folder, which only its system service would make.
[ "$(id -u)" != 0 ] || mkdir -p /run/sshd

started=()
stop() {
  set +e
  trap '' TERM INT HUP
  # Jobs first: they would outlive the daemons.
  timeout 5 scancel --full --signal=KILL --user="$user" 2> /dev/null
  for _ in {1..50}; do
    [ -z "$(timeout 2 squeue --noheader 2> /dev/null)" ] && break
    sleep 0.1
  done
  kill -KILL "${started[@]}" 2> /dev/null
  wait 2> /dev/null
}
trap stop EXIT
trap exit TERM INT HUP

start() {
  "$@" > "$(basename "$1").out" 2>&1 < /dev/null &
  started+=($!)
}

await() {
  for _ in {1..600}; do
    "$@" > /dev/null 2>&1 && return
    sleep 0.1
  done
  echo "The loopback cluster did not start ($*):" >&2
  tail -n 15 ./*.out >&2
  exit 1
}
is_idle() { [ "$(sinfo --noheader --partition=main --format=%t)" = idle ]; }

start munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
  --pid-file="$folder/munged.pid" --seed-file="$folder/munge.seed"
start "$(command -v sshd)" -D -e -f "$folder/sshd_config"
await test -S munge.socket
start slurmctld -D -c
await grep -q 'Running as primary' slurmctld.out
start slurmd -D -N node
await is_idle
await grep -q 'Server listening' sshd.out

echo ready
read -r _ || true
