package org.pilotfree.cli;

import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.pilotfree.io.text.Numbers;
import org.pilotfree.simulation.run.Point;
import org.pilotfree.simulation.run.Sweep;

/**
 * Shows how far a run is and the time left: as a bar on a terminal, else as a line now and then.
 */
final class Progress implements Sweep.Listener, AutoCloseable {
  private static final int STEPS = 1000;
  private static final long LINE_NANOS = 5_000_000_000L;

  private final Terminal terminal;
  private final long began = System.nanoTime();
  private long lastLine = began;
  private double doneAtFirst = -1;
  private @Nullable ProgressBar bar;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void advanced(Point point, double done, boolean pointFinished) {
    show(done, point.receiver() + " at " + Numbers.format(point.snr(), 6) + " dB");
  }

  void show(double done, String what) {
    long now = System.nanoTime();
    boolean first = doneAtFirst < 0;
    doneAtFirst = first ? done : doneAtFirst;
    if (terminal.interactive()) {
      if (bar == null) {
        bar =
            new ProgressBarBuilder()
                .setInitialMax(STEPS)
                .startsFrom((long) (done * STEPS), Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), Help.WIDTH - 1))
                .clearDisplayOnFinish()
                .build();
      }
      bar.stepTo((long) (done * STEPS))
          .setExtraMessage(what.substring(0, Math.min(what.length(), 30)));
    } else if (first || now - lastLine > Math.max(LINE_NANOS, (now - began) / 20)) {
      lastLine = now;
      long left = Math.round((now - began) / 1e9 * (1 - done) / (done - doneAtFirst));
      terminal.note(
          (int) (100 * done)
              + "% done, "
              + what
              + (done > doneAtFirst ? ", about " + left + " s left" : ""));
    }
  }

  /** Prints a message on a line of its own. */
  void note(String message) {
    close();
    terminal.note(message);
  }

  /** Takes the bar off the screen. It comes back with the next step. */
  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
