package org.pilotfree.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/**
 * A Spark master and a worker as processes on 127.0.0.1, run from the test's own jars. Like many
 * clusters, it is set to use Kryo.
 */
final class LoopbackCluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final long PATIENCE_MILLIS = 180_000;
  private static final String JAR =
      Path.of("target", "pilotfree-spark.jar").toAbsolutePath().toString();

  private final Path home;
  private final List<Process> processes = new ArrayList<>();
  private String url = "local[2]";
  private Process worker;

  LoopbackCluster(Path home) throws IOException {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    Files.writeString(
        Files.createDirectories(home.resolve("conf")).resolve("spark-defaults.conf"),
        "spark.serializer org.apache.spark.serializer.KryoSerializer\n"
            + "spark.master.rest.enabled false\nspark.ui.enabled false\nspark.driver.host "
            + HOST
            + "\n");
    // The cluster gets Spark's jars alone, so all of pilotfree must come from the submitted jar.
    for (String entry : System.getProperty("surefire.test.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar") && !jar.startsWith(System.getProperty("pilotfree.root"))) {
        Files.createSymbolicLink(jars.resolve(entry.hashCode() + "-" + jar.getFileName()), jar);
      }
    }
  }

  /** Waits until something holds, or fails with the cluster's logs. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!condition.call()) {
      if (System.currentTimeMillis() > deadline) {
        throw new AssertionError(
            "Gave up waiting for " + what + "\n" + log("master") + log("worker") + log("submit"));
      }
      Thread.sleep(100);
    }
  }

  void start() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      port = free.getLocalPort();
    }
    url = "spark://" + HOST + ":" + port;
    launch(
        "master",
        List.of(
            "org.apache.spark.deploy.master.Master",
            "--host",
            HOST,
            "--port",
            "" + port,
            "--webui-port",
            "0"));
    await("the master", () -> log("master").contains("ALIVE"));
    worker =
        launch(
            "worker",
            List.of(
                "org.apache.spark.deploy.worker.Worker",
                "--host",
                HOST,
                "--webui-port",
                "0",
                "--cores",
                "2",
                "--memory",
                "2g",
                url));
  }

  /**
   * Submits the Spark jar: for two executors of one core each, or before any start, two threads.
   */
  Process submit(String... arguments) throws IOException {
    return submit(List.of(JAR), arguments);
  }

  /** Submits a program from among the tests in a jar of its own, as a user would one of theirs. */
  Process submit(Class<?> program, String... arguments) throws IOException {
    String entry = program.getName().replace('.', '/') + ".class";
    Path own = home.resolve("own.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(own))) {
      out.putNextEntry(new JarEntry(entry));
      Files.copy(Path.of("target", "test-classes", entry), out);
    }
    return submit(List.of("--class", program.getName(), "--jars", JAR, own.toString()), arguments);
  }

  private Process submit(List<String> application, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                url,
                "--executor-cores",
                "1",
                "--executor-memory",
                "600m",
                "--conf",
                "spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector "
                    + System.getProperty("pilotfree.testJvm")));
    command.addAll(application);
    command.addAll(List.of(arguments));
    if (worker == null && !System.getProperty("pilotfree.testJvm").isBlank()) {
      command.addAll(0, List.of(System.getProperty("pilotfree.testJvm").split(" +")));
    }
    return launch("submit", command);
  }

  List<ProcessHandle> executors() {
    return worker.children().toList();
  }

  String log(String name) throws IOException {
    Path file = home.resolve(name + ".log");
    return Files.exists(file) ? Files.readString(file) : "";
  }

  @Override
  public void close() {
    for (Process process : processes) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
      children.forEach(
          child -> child.onExit().completeOnTimeout(child, 5, TimeUnit.SECONDS).join());
    }
  }

  private Process launch(String name, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx700m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + home));
    command.addAll(
        List.of(
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED"));
    command.addAll(List.of("-cp", home.resolve("jars") + File.separator + "*"));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", HOST);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", HOST);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectOutput(home.resolve(name + ".log").toFile()).start();
    processes.add(process);
    return process;
  }
}
