package io.dualflow.solver.api;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Asks the compiler what source folders offer outside their {@code internal} packages. */
final class Signatures {
  /** Marks a line whose Javadoc starts with "Internal", and which is therefore no promise. */
  static final String UNPROMISED = " // internal";

  /** A type or a member, as a line of the listing. */
  record Signature(String line, boolean documented) {}

  private final Elements elements;
  private final Trees trees;
  private final List<Signature> found = new ArrayList<>();

  private Signatures(JavacTask task) {
    elements = task.getElements();
    trees = Trees.instance(task);
  }

  static List<Signature> of(Path... roots) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path root : roots) {
      try (Stream<Path> all = Files.walk(root)) {
        all.filter(file -> file.toString().endsWith(".java"))
            .filter(file -> !root.relativize(file).toString().contains("internal"))
            .forEach(files::add);
      }
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  manager,
                  diagnostics,
                  List.of("-proc:none", "-nowarn", "--add-modules=jdk.incubator.vector"),
                  null,
                  manager.getJavaFileObjectsFromPaths(files));
      Signatures signatures = new Signatures(task);
      for (Element element : task.analyze()) {
        if (element instanceof TypeElement) {
          signatures.add(element, false);
        }
      }
      for (Diagnostic<?> diagnostic : diagnostics.getDiagnostics()) {
        if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
          throw new IllegalStateException(diagnostic.toString());
        }
      }
      return signatures.found.stream().sorted(Comparator.comparing(Signature::line)).toList();
    }
  }

  private void add(Element element, boolean inUnpromised) {
    if (!element.getModifiers().contains(Modifier.PUBLIC)
        && !element.getModifiers().contains(Modifier.PROTECTED)) {
      return;
    }
    // JDKs describe these differently. A component's accessor is listed, and so stands for it.
    if (element.getKind() == ElementKind.RECORD_COMPONENT
        || element
            .toString()
            .matches("toString\\(\\)|hashCode\\(\\)|equals\\(java.lang.Object\\)")) {
      return;
    }
    boolean unpromised = inUnpromised || javadoc(element).startsWith("Internal");
    // Annotations are no part of a signature, and JDKs print them in different places.
    String line =
        describe(element)
            .replaceAll("@[\\w.]+ ?", "")
            .replaceAll("java\\.lang\\.(?=[A-Z])", "")
            .strip();
    found.add(new Signature(line + (unpromised ? UNPROMISED : ""), isDocumented(element)));
    if (element instanceof TypeElement) {
      element.getEnclosedElements().forEach(member -> add(member, unpromised));
    }
  }

  private String javadoc(Element element) {
    return Objects.requireNonNullElse(elements.getDocComment(element), "").strip();
  }

  private boolean isDocumented(Element element) {
    Element owner = element.getEnclosingElement();
    if (!javadoc(element).isEmpty() || element.getAnnotation(Override.class) != null) {
      return true;
    }
    if (owner instanceof TypeElement record
        && record.getRecordComponents().stream()
            .anyMatch(part -> element.equals(part.getAccessor()))) {
      return javadoc(owner).contains("@param " + element.getSimpleName() + " ");
    }
    // What the compiler writes itself, such as an enum's values(), has nowhere to keep a comment.
    return trees.getTree(element) == null
        || elements.getOrigin(element) != Elements.Origin.EXPLICIT;
  }

  private static String describe(Element element) {
    String modifiers =
        element.getModifiers().stream()
            .filter(modifier -> modifier != Modifier.SYNCHRONIZED)
            .map(Modifier::toString)
            .collect(Collectors.joining(" "));
    if (element instanceof TypeElement type) {
      List<TypeMirror> parents = new ArrayList<>(List.of(type.getSuperclass()));
      parents.addAll(type.getInterfaces());
      parents.removeIf(
          parent -> parent.toString().matches("none|java.lang.(Object|Record|Enum.*)"));
      return "%s: %s %s%s"
          .formatted(
              type.asType(),
              modifiers,
              type.getKind()
                  + (type.getRecordComponents().isEmpty()
                      ? ""
                      : type.getRecordComponents().stream()
                          .map(Element::getSimpleName)
                          .collect(Collectors.joining(", ", "(", ")"))),
              parents.isEmpty() ? "" : " " + parents);
    }
    String owner = element.getEnclosingElement() + "#";
    if (element instanceof ExecutableElement method) {
      return "%s%s: %s %s%s"
          .formatted(
              owner,
              method,
              modifiers,
              method.getKind() == ElementKind.CONSTRUCTOR ? "new" : method.getReturnType(),
              method.getThrownTypes().isEmpty() ? "" : " throws " + method.getThrownTypes());
    }
    Object constant = ((VariableElement) element).getConstantValue();
    return "%s%s: %s %s%s"
        .formatted(
            owner, element, modifiers, element.asType(), constant == null ? "" : " = " + constant);
  }
}
