package org.lensj;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The layout of docs/architecture.md. */
class ArchitectureTest {
  /** A package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "org.lensj.report..",
          "org.lensj.numerics..",
          "org.lensj.sky..",
          "org.lensj.data..",
          "org.lensj.cosmos..",
          "org.lensj.io..",
          "org.lensj.catalog..",
          "org.lensj.mapping..",
          "org.lensj.measure..",
          "org.lensj.picture..",
          "org.lensj.task..",
          "org.lensj",
          "org.lensj.fiji..",
          "org.lensj.cli..");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(LensJ.class.getProtectionDomain().getCodeSource().getLocation())
          .that(resideInAPackage("org.lensj.."));

  @Test
  void importsPointOneWay() {
    for (int n = 0; n < LAYERS.size() - 1; n++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(n))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(n + 1, LAYERS.size()).toArray(String[]::new))
          .check(CLASSES);
    }
    noClasses().should().resideOutsideOfPackages(LAYERS.toArray(String[]::new)).check(CLASSES);
    slices().matching("org.lensj.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void packagesAreSmallAndNamesAreUnique() {
    List<JavaClass> files =
        CLASSES.stream()
            .filter(JavaClass::isTopLevelClass)
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .toList();
    assertThat(files).extracting(JavaClass::getSimpleName).doesNotHaveDuplicates();
    Map<String, Long> sizes =
        files.stream().collect(groupingBy(JavaClass::getPackageName, TreeMap::new, counting()));
    // Scripts name the released commands by their package, so that one cannot be split.
    sizes.remove("org.lensj.fiji.command");
    assertThat(sizes).allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(20));
  }

  @Test
  void onlyTheHostsKnowImageJ() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.lensj.fiji..", "org.lensj.cli..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("ij..", "net.imagej..", "org.scijava..", "picocli..")
                .and(resideOutsideOfPackage("org.scijava.parsington..")))
        .check(CLASSES);
  }

  @Test
  void onlyTheBorderKnowsFileFormats() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.lensj.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "nom.tam..",
            "uk.ac.starlink..",
            "com.univocity..",
            "org.apache.parquet..",
            "io.jhdf..",
            "org.dhatim..",
            "org.yaml..")
        .check(CLASSES);
  }
}
