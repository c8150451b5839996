package io.dualflow.jmh.harness.process;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * A process and all that it starts. An orphan is nobody's descendant, so on Linux a process also
 * belongs if it is in the root's session or prints to the root's output file. Elsewhere only
 * descendants are seen, and nothing is measured. Any thread may call it.
 */
final class ProcessTree {
  private static final long DYING_NANOS = 5_000_000_000L;
  private static final long PAUSE_NANOS = 2_000_000;

  private final ProcessHandle root;
  private final Path output;
  private final double reapedBefore;

  /** A handle knows when its process started, so it never ends another that got the same id. */
  private final Set<ProcessHandle> handles = new HashSet<>();

  private final Map<Long, ProcFiles.Stat> members = new HashMap<>();
  private final Set<Long> strangers = new HashSet<>();
  private double endedOrphanSeconds;
  private long peakBytes;

  /** What was there before the root started: processes, and the time of this JVM's children. */
  record Before(List<Long> processes, double reapedSeconds) {
    static Before now() {
      return new Before(ProcFiles.processIds(), ProcessTree.reapedSeconds());
    }
  }

  ProcessTree(ProcessHandle root, Path output, Before before) {
    this.root = root;
    this.output = output;
    reapedBefore = before.reapedSeconds();
    strangers.addAll(before.processes());
    handles.add(root);
  }

  /** The CPU time of this JVM's ended children, and of all that they waited for. */
  private static double reapedSeconds() {
    ProcFiles.Stat own = ProcFiles.stat(ProcessHandle.current().pid());
    return own == null ? Double.NaN : own.childSeconds();
  }

  /** Looks for new members, and notes what all of them use. */
  synchronized void sample() {
    if (!ProcFiles.EXIST) {
      List.copyOf(handles).forEach(member -> member.descendants().forEach(handles::add));
      return;
    }
    List.copyOf(members.keySet()).forEach(this::refresh);
    Set<Long> present = new HashSet<>(ProcFiles.processIds());
    strangers.retainAll(present);
    present.forEach(this::belongs);
    long together = 0;
    for (long pid : members.keySet()) {
      ProcFiles.Memory memory = ProcFiles.memory(pid);
      together += memory.now();
      peakBytes = Math.max(peakBytes, Math.max(together, memory.peak()));
    }
  }

  private void refresh(long pid) {
    ProcFiles.Stat last = members.remove(pid);
    ProcFiles.Stat now = ProcFiles.stat(pid);
    if (last == null) {
      return;
    }
    if (now != null && now.started() == last.started()) {
      members.put(pid, now);
    } else if (pid != root.pid() && handles.stream().noneMatch(one -> one.pid() == last.parent())) {
      // No member waited for it, so no member's account holds its time.
      endedOrphanSeconds += last.ownSeconds() + last.childSeconds();
    }
  }

  private boolean belongs(long pid) {
    if (members.containsKey(pid) || strangers.contains(pid)) {
      return members.containsKey(pid);
    }
    ProcFiles.Stat stat = ProcFiles.stat(pid);
    strangers.add(pid);
    if (stat == null
        || !((pid == root.pid() && root.isAlive())
            || stat.session() == root.pid()
            || belongs(stat.parent())
            || ProcFiles.printsTo(pid, output))) {
      return false;
    }
    strangers.remove(pid);
    members.put(pid, stat);
    ProcessHandle.of(pid).ifPresent(handles::add);
    return true;
  }

  /** The CPU time so far, of the members that have ended and of those that have not. */
  synchronized double cpuSeconds() {
    double reaped = reapedSeconds() - reapedBefore;
    sample();
    return reaped
        + endedOrphanSeconds
        + members.values().stream().mapToDouble(one -> one.ownSeconds() + one.childSeconds()).sum();
  }

  synchronized double peakBytes() {
    return peakBytes > 0 ? (double) peakBytes : Double.NaN;
  }

  /** Kills every member, and again those that a dying one had just started. */
  synchronized void end() {
    long start = System.nanoTime();
    for (int quiet = 0; quiet < 2 && System.nanoTime() - start < DYING_NANOS; ) {
      sample();
      quiet = hasLivingMember() ? 0 : quiet + 1;
      handles.forEach(ProcessHandle::destroyForcibly);
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** In a container, nobody may ever wait for a dead orphan. */
  private boolean hasLivingMember() {
    return ProcFiles.EXIST
        ? root.isAlive() || members.values().stream().anyMatch(member -> !member.zombie())
        : handles.stream().anyMatch(ProcessHandle::isAlive);
  }
}
