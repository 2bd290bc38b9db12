package org.pilotfree.cli;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pilotfree.channel.Blocks;
import org.pilotfree.coding.PolarCode;
import org.pilotfree.estimation.ChannelPrior;
import org.pilotfree.io.SampleReader;
import org.pilotfree.receiver.Receiver;
import org.pilotfree.simulation.Experiment;

/** What a Java program may rely on, as lines of text: the exported packages' public signatures. */
final class JavaSurface {
  private static final List<Class<?>> ONE_OF_EACH_MODULE =
      List.of(
          PolarCode.class,
          Blocks.class,
          ChannelPrior.class,
          Receiver.class,
          SampleReader.class,
          Experiment.class);

  private final Set<String> facts = new TreeSet<>();

  private JavaSurface() {}

  static Set<String> facts() throws IOException, URISyntaxException, ClassNotFoundException {
    JavaSurface surface = new JavaSurface();
    for (Class<?> member : ONE_OF_EACH_MODULE) {
      Path place = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      surface.addModule(ModuleFinder.of(place).findAll().iterator().next());
    }
    return surface.facts;
  }

  private void addModule(ModuleReference module) throws IOException, ClassNotFoundException {
    for (ModuleDescriptor.Exports export : module.descriptor().exports()) {
      if (!export.isQualified()) {
        facts.add("module " + module.descriptor().name() + " exports " + export.source());
        try (ModuleReader reader = module.open()) {
          for (String file : reader.list().map(name -> name.replace('/', '.')).toList()) {
            if (file.matches(export.source() + "\\.[\\w$]+\\.class")) {
              addType(Class.forName(file.replaceFirst("\\.class$", "")));
            }
          }
        }
      }
    }
  }

  private void addType(Class<?> type) {
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!Modifier.isPublic(outer.getModifiers())) {
        return;
      }
    }
    add(type, type.isInterface() ? "is an interface" : "is a class");
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> add(type, "is a " + parent.getTypeName()));
    Stream.of(type.getConstructors()).forEach(made -> add(type, "new" + parameters(made)));
    for (Field field : type.getFields()) {
      String modifiers = Modifier.toString(field.getModifiers() & ~Modifier.PUBLIC);
      add(type, modifiers + " " + field.getGenericType().getTypeName() + " " + field.getName());
    }
    List<Method> methods =
        Stream.of(type.getMethods())
            .filter(method -> method.getDeclaringClass().getName().startsWith("org.pilotfree."))
            .toList();
    methods.forEach(method -> add(type, signature(method)));
    if (type.isInterface() && !type.isSealed()) {
      // One more abstract method would break the users' own implementations.
      add(
          type,
          methods.stream()
              .filter(method -> Modifier.isAbstract(method.getModifiers()))
              .map(method -> method.getName() + "/" + method.getParameterCount())
              .sorted()
              .collect(Collectors.joining(" ", "is implemented by just ", "")));
    }
  }

  private void add(Class<?> type, String fact) {
    facts.add((type.getName() + " " + fact).replaceAll("org\\.pilotfree\\.|java\\.lang\\.", ""));
  }

  private static String signature(Method method) {
    return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + parameters(method);
  }

  private static String parameters(Executable code) {
    Type[] thrown = code.getGenericExceptionTypes();
    return "("
        + names(code.getGenericParameterTypes())
        + (code.isVarArgs() ? "...)" : ")")
        + (thrown.length == 0 ? "" : " throws " + names(thrown));
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
