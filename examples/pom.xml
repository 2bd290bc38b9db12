<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pilotfree</groupId>
    <artifactId>pilotfree-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>examples</artifactId>
  <description>Short programs to copy. The build runs them.</description>

  <dependencies>
    <dependency>
      <groupId>org.pilotfree</groupId>
      <artifactId>simulation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
      <version>${commons-rng.version}</version>
    </dependency>
  </dependencies>
</project>
