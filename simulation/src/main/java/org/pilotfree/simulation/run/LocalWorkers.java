package org.pilotfree.simulation.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/** Runs batches on threads. They run a few ahead; those past the point's end are thrown away. */
public final class LocalWorkers implements Workers {
  private static final int MAX_THREADS = 1024;

  private final int threads;
  private final ExecutorService pool;

  public LocalWorkers(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException("threads is " + threads + "; use 1 to " + MAX_THREADS);
    }
    this.threads = threads;
    pool =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              Thread thread = new Thread(task, "pilotfree-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public void run(Job job, Predicate<Tally> consumer) {
    Queue<Link> idle = new ConcurrentLinkedQueue<>();
    Deque<CompletableFuture<Tally>> running = new ArrayDeque<>();
    long next = 0;
    try {
      do {
        while (next < job.batches() && running.size() < 4 * threads) {
          long batch = next++;
          running.add(CompletableFuture.supplyAsync(() -> runBatch(job, batch, idle), pool));
        }
      } while (!running.isEmpty() && consumer.test(running.remove().join()));
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      running.forEach(future -> future.cancel(false));
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  private static Tally runBatch(Job job, long batch, Queue<Link> idle) {
    Link reused = idle.poll();
    Link link = reused == null ? Link.of(job.point()) : reused;
    Tally tally = job.run(link, batch);
    idle.add(link);
    return tally;
  }
}
