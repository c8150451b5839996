<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.dualflow</groupId>
  <artifactId>dualflow</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>dualflow</name>
  <description>A JMH-centred bench for Lagrangian dual methods on networks</description>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>

  <modules>
    <module>oracle</module>
    <module>solver</module>
    <module>jmh</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Not "release": its API snapshot hides classes that the vector module's types extend. -->
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <jmh.version>1.37</jmh.version>
    <vector.module>--add-modules=jdk.incubator.vector</vector.module>
    <!-- Tests tagged "vector" run again at each width, and without the module. -->
    <vector.tests.skip>false</vector.tests.skip>
    <!-- The folder that holds instances/ and inputs/. Tests that need it skip where it is absent. -->
    <dualflow.shared>${maven.multiModuleProjectDirectory}/../shared</dualflow.shared>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <showWarnings>true</showWarnings>
            <compilerArgs>
              <arg>${vector.module}</arg>
              <arg>-Xlint:all,-processing,-options</arg>
              <!-- Plain StringBuilder code starts faster than the default, which spins classes. -->
              <arg>-XDstringConcat=inline</arg>
            </compilerArgs>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <argLine>${vector.module}</argLine>
            <systemPropertyVariables>
              <dualflow.shared>${dualflow.shared}</dualflow.shared>
              <!-- Keeps the user's downloads out of the tests. -->
              <dualflow.cache>${project.build.directory}/no-cache</dualflow.cache>
            </systemPropertyVariables>
            <environmentVariables>
              <!-- In the C locale, Java cannot name a file outside ASCII. -->
              <LC_ALL>C.UTF-8</LC_ALL>
              <!-- The tests' servers are on loopback, where a developer's proxy cannot see them. -->
              <no_proxy>127.0.0.1</no_proxy>
            </environmentVariables>
            <properties>
              <configurationParameters>
                jqwik.database =
                jqwik.reporting.onlyfailures = true
                jqwik.seeds.whenfixed = ALLOW
              </configurationParameters>
            </properties>
          </configuration>
          <executions>
            <execution>
              <id>vector-128</id>
              <goals>
                <goal>test</goal>
              </goals>
              <configuration>
                <skip>${vector.tests.skip}</skip>
                <groups>vector</groups>
                <argLine>${vector.module} -Ddualflow.vectorBits=128</argLine>
                <reportNameSuffix>128-bit</reportNameSuffix>
              </configuration>
            </execution>
            <execution>
              <id>vector-256</id>
              <goals>
                <goal>test</goal>
              </goals>
              <configuration>
                <skip>${vector.tests.skip}</skip>
                <groups>vector</groups>
                <argLine>${vector.module} -Ddualflow.vectorBits=256</argLine>
                <reportNameSuffix>256-bit</reportNameSuffix>
              </configuration>
            </execution>
            <execution>
              <id>vector-512</id>
              <goals>
                <goal>test</goal>
              </goals>
              <configuration>
                <skip>${vector.tests.skip}</skip>
                <groups>vector</groups>
                <argLine>${vector.module} -Ddualflow.vectorBits=512</argLine>
                <reportNameSuffix>512-bit</reportNameSuffix>
              </configuration>
            </execution>
            <execution>
              <id>no-vector-module</id>
              <goals>
                <goal>test</goal>
              </goals>
              <configuration>
                <skip>${vector.tests.skip}</skip>
                <groups>vector</groups>
                <argLine>-Xshare:auto</argLine>
                <reportNameSuffix>scalar</reportNameSuffix>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <!-- Bound to verify, so that install has these jars and package stays quick. -->
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.4.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar-no-fork</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <additionalOptions>${vector.module}</additionalOptions>
              <doclint>all,-missing</doclint>
              <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
              <quiet>true</quiet>
              <detectOfflineLinks>false</detectOfflineLinks>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The formatter and Checkstyle on all code; Error Prone and NullAway on main code. -->
    <profile>
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.5.1</version>
            <configuration>
              <java>
                <googleJavaFormat>
                  <version>1.28.0</version>
                  <reflowLongStrings>true</reflowLongStrings>
                </googleJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <dependencies>
              <dependency>
                <groupId>com.puppycrawl.tools</groupId>
                <artifactId>checkstyle</artifactId>
                <version>12.3.1</version>
              </dependency>
            </dependencies>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/config/checkstyle.xml</configLocation>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <!-- Ordinals index the clocks, which must not allocate. -->
                    <arg>-Xplugin:ErrorProne -Xep:EnumOrdinal:OFF -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.dualflow -XepOpt:NullAway:CustomInitializerAnnotations=org.openjdk.jmh.annotations.Setup -XepOpt:NullAway:ExcludedFieldAnnotations=org.openjdk.jmh.annotations.Param,picocli.CommandLine.Spec,picocli.CommandLine.Mixin,picocli.CommandLine.Parameters -XepExcludedPaths:.*/generated-sources/.*</arg>
                  </compilerArgs>
                  <annotationProcessorPaths combine.children="append">
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>2.42.0</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>0.13.2</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
