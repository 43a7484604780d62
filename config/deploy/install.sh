#!/bin/sh
# Installs or upgrades from the tarball, as root. The configuration and the ledger are kept.
set -e
cd "$(dirname "$0")"
install -d /usr/lib/fatigue-monitor /etc/systemd/system
install fatigue-monitor ./*.so /usr/lib/fatigue-monitor
ln -sf ../lib/fatigue-monitor/fatigue-monitor /usr/bin/fatigue-monitor
install -m 644 fatigue-monitor.service /etc/systemd/system
#SET-UP#
if [ -d /run/systemd/system ]; then
    systemctl daemon-reload
    systemctl enable fatigue-monitor.service
    systemctl restart fatigue-monitor.service
fi
