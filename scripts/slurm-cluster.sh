#!/bin/sh
# Runs a command beside a private Slurm cluster of one node, and returns its exit status:
#
#     scripts/slurm-cluster.sh go test -count=1 -run Slurm ./cmd/schedsat
#
# It needs root and Debian's slurmctld, slurmd, slurm-client, munge and iproute2. The cluster has a
# network, a host name, a key and a folder of its own, so it touches no installed Slurm. The command
# cannot reach the outside network. Arrays hold only four tasks, so that tests meet the limit, and
# the partition "brief" allows only a minute.
set -eu
PATH=$PATH:/usr/sbin:/sbin

if [ $# -eq 0 ]; then
	echo "usage: $0 COMMAND [ARGUMENT...]" >&2
	exit 2
fi
for program in unshare ip munged slurmctld slurmd sbatch; do
	if ! command -v $program >/dev/null; then
		echo "$0: $program is not installed" >&2
		exit 1
	fi
done
if [ -z "${SCHEDSAT_TEST_CLUSTER:-}" ]; then
	SCHEDSAT_TEST_CLUSTER=1 exec unshare -n -u sh "$0" "$@"
fi

dir=$(mktemp -d /tmp/slurm.XXXXXX) # short, since it holds sockets
daemons=
export SLURM_CONF="$dir/slurm.conf"

# within_a_minute COMMAND... repeats a command until it succeeds.
within_a_minute() {
	tries=300
	until "$@" 2>/dev/null; do
		tries=$((tries - 1))
		[ $tries -gt 0 ] || return 1
		sleep 0.2
	done
}
node_is_idle() { [ "$(sinfo --partition=test --noheader --format=%t)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --all --noheader)" ]; }

stop() {
	if [ -n "${ready:-}" ]; then
		scancel --me || true
		within_a_minute queue_is_empty || true
	fi
	for pid in $daemons; do
		kill "$pid" 2>/dev/null && wait "$pid" || true
	done
	rm -rf "$dir"
}
trap stop EXIT
trap 'exit 1' HUP INT TERM

hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo # name lookup wants an address other than 127.0.0.1

chmod 755 "$dir"
mkdir "$dir/state" "$dir/spool"
(umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$dir/munge.socket
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=4
NodeName=localhost CPUs=4 RealMemory=8192
PartitionName=test Nodes=localhost Default=YES State=UP
PartitionName=brief Nodes=localhost MaxTime=1 Hidden=YES State=UP
END

# start COMMAND... starts a daemon. The last one started is the first to be stopped.
start() {
	"$@" >"$dir/$1.log" 2>&1 &
	daemons="$! $daemons"
}
start munged --foreground --key-file="$dir/munge.key" --socket="$dir/munge.socket" \
	--pid-file="$dir/munged.pid" --seed-file="$dir/munged.seed"
within_a_minute test -S "$dir/munge.socket" || true
start slurmctld -D
start slurmd -D
if ! within_a_minute node_is_idle; then
	echo "$0: the cluster did not come up" >&2
	tail "$dir"/*.log >&2
	exit 1
fi
ready=1

"$@"
