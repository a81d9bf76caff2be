<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.huberot</groupId>
    <artifactId>parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>solvers-sinkhorn</artifactId>
  <description>Entropic transport and barycenters, with the tuned kernels.</description>

  <properties>
    <module.name>org.huberot.sinkhorn</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.huberot</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.huberot</groupId>
      <artifactId>testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The exact answers on the line, which tests compare with. -->
    <dependency>
      <groupId>org.huberot</groupId>
      <artifactId>solvers-1d</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The sharp solver prices its center by exact transport, and tests compare it with the linear program. -->
    <dependency>
      <groupId>org.huberot</groupId>
      <artifactId>solvers-exact</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Compiled apart, because javac 17 always warns about an incubator module and newer compilers
               cannot see it with a release number. So here alone warnings do not fail the build; errors do. -->
          <execution>
            <id>vector</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/vector/java</root>
              </compileSourceRoots>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>vector</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${lint}</arg>
                    <arg>${errorprone} ${nullaway}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <excludePackageNames>org.huberot.sinkhorn.*</excludePackageNames>
              <!-- The top package imports the excluded ones, so Javadoc must still find them. -->
              <additionalOptions>--source-path '${project.build.sourceDirectory}'</additionalOptions>
            </configuration>
          </plugin>
          <!-- After compiling, so that only the source jar sees it. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>add-source</goal>
                </goals>
                <configuration>
                  <sources>src/vector/java</sources>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Only the top package is public API. -->
    <profile>
      <id>compare-api</id>
      <activation>
        <property>
          <name>baseline</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <configuration>
              <parameter>
                <excludes combine.children="append">
                  <exclude>org.huberot.sinkhorn.arithmetic</exclude>
                  <exclude>org.huberot.sinkhorn.geometry</exclude>
                  <exclude>org.huberot.sinkhorn.kernel</exclude>
                  <exclude>org.huberot.sinkhorn.iteration</exclude>
                  <exclude>org.huberot.sinkhorn.multiscale</exclude>
                  <exclude>org.huberot.sinkhorn.sharp</exclude>
                  <!-- A member of a package-private interface, which the class file calls public, and the class that implements it. -->
                  <exclude>org.huberot.sinkhorn.TermSearch$Rows</exclude>
                  <exclude>org.huberot.sinkhorn.TermList</exclude>
                </excludes>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
