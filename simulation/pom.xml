<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pilotfree</groupId>
    <artifactId>pilotfree-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>simulation</artifactId>
  <description>Monte Carlo runs, statistics, result folders, and which figures to draw.</description>

  <dependencies>
    <dependency>
      <groupId>org.pilotfree</groupId>
      <artifactId>receiver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pilotfree</groupId>
      <artifactId>sample-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pilotfree</groupId>
      <artifactId>plotting</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
      <version>${commons-rng.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
      <version>${jackson.version}</version>
    </dependency>
  </dependencies>
</project>
