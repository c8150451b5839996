package io.dualflow.jmh;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.dualflow");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("jmh")
        .definedBy("io.dualflow.jmh..")
        .layer("solver")
        .definedBy("io.dualflow.solver..")
        .layer("oracle")
        .definedBy("io.dualflow.oracle..")
        .whereLayer("jmh")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("solver")
        .mayOnlyBeAccessedByLayers("jmh")
        .check(CLASSES);
  }

  @Test
  void harnessCouldServeAnyProject() {
    classes()
        .that()
        .resideInAPackage("io.dualflow.jmh.harness..")
        .should()
        .onlyDependOnClassesThat(
            resideInAPackage("io.dualflow.jmh.harness..")
                .or(resideOutsideOfPackage("io.dualflow..")))
        .check(CLASSES);
  }

  /** The compiler copies a constant, so the class files do not show where it was imported from. */
  @Test
  void harnessSourceNamesNoOtherPartOfDualflow() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/io/dualflow/jmh/harness"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(file).content().doesNotContainPattern("io\\.dualflow\\.(?!jmh\\.harness)");
      }
    }
  }

  @Test
  void onlyTheCommandLineImportsTheSuites() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/io/dualflow/jmh"))) {
      assertThat(
              files.filter(Files::isRegularFile).filter(file -> !file.getParent().endsWith("cli")))
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(file).content().doesNotContain("import io.dualflow.jmh.suite."));
    }
  }

  @Test
  void forkedClassesNeedNothingThatAnotherProjectLacks() {
    classes()
        .that()
        .resideInAPackage("..harness.fork")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..harness.fork", "java..", "com.sun.management", "org.openjdk.jmh..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void verifierSharesOnlyProblemsCostsAndReadersWithTheSolvers() {
    String[] verifier = {"..solver.verify", "..internal.verify", "..format.answer"};
    classes()
        .that()
        .resideInAnyPackage(verifier)
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(verifier)
                .or(resideInAnyPackage("..solver.problem", "..solver.cost", "..oracle.graph"))
                .or(resideInAnyPackage("..internal.format", "..format.text"))
                .or(resideOutsideOfPackages("io.dualflow..", "jdk.incubator..")))
        .check(CLASSES);
    classes()
        .that()
        .resideInAnyPackage(verifier)
        .should()
        .onlyHaveDependentClassesThat(
            resideInAnyPackage(verifier).or(resideInAPackage("io.dualflow.jmh..")))
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.dualflow.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
