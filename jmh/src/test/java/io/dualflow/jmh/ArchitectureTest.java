package io.dualflow.jmh;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
  void packagesHaveNoCycles() {
    slices().matching("io.dualflow.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
