# The service user, its folders, and a link through which the default state_dir reaches the state directory.
getent passwd fatigue-monitor >/dev/null || useradd --system --user-group --home-dir /var/lib/fatigue-monitor --no-create-home --shell /usr/sbin/nologin fatigue-monitor
usermod --append --groups dialout fatigue-monitor
install -d -m 750 -o fatigue-monitor -g fatigue-monitor /var/lib/fatigue-monitor
install -d /etc/fatigue-monitor
[ -e /etc/fatigue-monitor/state ] || ln -sfn /var/lib/fatigue-monitor /etc/fatigue-monitor/state
