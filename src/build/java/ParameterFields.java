import java.util.Arrays;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtField;
import javassist.bytecode.AnnotationsAttribute;
import javassist.bytecode.ConstPool;
import javassist.bytecode.annotation.Annotation;
import javassist.bytecode.annotation.BooleanMemberValue;
import javassist.bytecode.annotation.StringMemberValue;
import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.MenuEntry;
import org.lensj.task.Option;
import org.scijava.plugin.Parameter;

/**
 * A step of the build: gives each compiled command a {@link Parameter} field for each of its
 * options, so that an option is declared once and SciJava's tools still show its label and help.
 */
public final class ParameterFields {
  private ParameterFields() {}

  /** Takes the folder of the compiled classes, which must be on the class path too. */
  public static void main(String[] words) throws Exception {
    ClassPool pool = new ClassPool(true);
    for (MenuEntry entry : MenuEntry.all()) {
      Class<? extends LensJCommand> type = entry.commandClass();
      CtClass compiled = pool.get(type.getName());
      for (CtField old : compiled.getDeclaredFields()) {
        if (old.hasAnnotation(Parameter.class)) {
          compiled.removeField(old);
        }
      }
      CtField[] inherited = compiled.getSuperclass().getDeclaredFields();
      for (Option<?> option : type.getConstructor().newInstance().options()) {
        if (Arrays.stream(inherited).noneMatch(field -> field.getName().equals(option.key()))) {
          compiled.addField(field(option, compiled));
        }
      }
      compiled.writeFile(words[0]);
    }
  }

  private static CtField field(Option<?> option, CtClass command) throws Exception {
    ConstPool constants = command.getClassFile().getConstPool();
    String choices =
        option.choices().isEmpty() ? "" : " One of " + String.join(", ", option.choices()) + ".";
    Annotation parameter = new Annotation(Parameter.class.getName(), constants);
    parameter.addMemberValue("label", new StringMemberValue(option.label(), constants));
    parameter.addMemberValue(
        "description", new StringMemberValue(option.helpWithDefault() + choices, constants));
    parameter.addMemberValue("required", new BooleanMemberValue(false, constants));
    parameter.addMemberValue("persist", new BooleanMemberValue(false, constants));
    AnnotationsAttribute attribute =
        new AnnotationsAttribute(constants, AnnotationsAttribute.visibleTag);
    attribute.addAnnotation(parameter);
    // Text, since SciJava would turn "abc" into the number 0.
    CtField field =
        new CtField(command.getClassPool().get(String.class.getName()), option.key(), command);
    field.getFieldInfo().addAttribute(attribute);
    return field;
  }
}
