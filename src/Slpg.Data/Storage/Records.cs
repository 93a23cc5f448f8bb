using System.Collections;
using System.Globalization;
using System.Reflection;

namespace Slpg.Data.Storage;

/// <summary>
/// Rebuilds the public objects from their properties, which is what JSON, CLIXML, a job and remoting all leave of them.
/// A node is a scalar, a list, or a <see cref="Fields"/>.
/// </summary>
internal static class Records
{
    /// <summary>Looks a property up by name. False if there is none.</summary>
    public delegate bool Fields(string name, out object? value);

    /// <summary>The properties of a type in declaration order, without indexers.</summary>
    public static IEnumerable<PropertyInfo> Properties(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.GetIndexParameters().Length == 0);

    /// <summary>Throws a <see cref="FormatException"/> that names the property at fault.</summary>
    public static T Read<T>(object? node)
        where T : class
    {
        var result = (T)Read(typeof(T), node, typeof(T).Name);
        Consistency.Check(result);
        return result;
    }

    private static object Read(Type type, object? node, string path)
    {
        try
        {
            return node switch
            {
                null => throw new FormatException($"{path} is empty"),
                _ when type.IsInstanceOfType(node) => node,
                string text when type == typeof(TimeSpan) => TimeSpan.Parse(text, CultureInfo.InvariantCulture),
                Fields fields when type == typeof(TimeSpan) => new TimeSpan(
                    Field<long>(fields, nameof(TimeSpan.Ticks), path)
                ),
                IConvertible name when type.IsEnum => Enum.Parse(type, name.ToString(CultureInfo.InvariantCulture)),
                IConvertible scalar when type.IsPrimitive || type == typeof(string) => scalar.ToType(
                    type,
                    CultureInfo.InvariantCulture
                ),
                IList list when type.IsArray => ReadArray(type.GetElementType()!, list, path),
                Fields fields when type == typeof(Matrix) => Matrix.From(
                    Field<int>(fields, nameof(Matrix.Rows), path),
                    Field<int>(fields, nameof(Matrix.Columns), path),
                    Field<double[]>(fields, nameof(Matrix.Entries), path)
                ),
                Fields fields
                    when type.Assembly == typeof(Matrix).Assembly || type.IsSubclassOf(typeof(SolverResult)) =>
                    ReadObject(type, fields, path),
                _ => throw new FormatException($"{path} has the wrong type"),
            };
        }
        catch (Exception cause)
            when (cause is InvalidCastException or OverflowException or ArgumentException or SlpgException)
        {
            throw new FormatException($"{path} has an impossible value", cause);
        }
    }

    private static T Field<T>(Fields fields, string name, string path) =>
        (T)Read(typeof(T), fields(name, out object? value) ? value : null, $"{path}.{name}");

    private static Array ReadArray(Type element, IList list, string path)
    {
        var array = Array.CreateInstance(element, list.Count);
        for (int i = 0; i < list.Count; i++)
        {
            array.SetValue(Read(element, list[i], path), i);
        }

        return array;
    }

    private static object ReadObject(Type type, Fields fields, string path)
    {
        type =
            type == typeof(Covariance) && fields(nameof(WideCovariance.ScaledRows), out _)
                ? typeof(WideCovariance)
                : type;
        object result = Activator.CreateInstance(type, nonPublic: true)!;
        foreach (PropertyInfo property in Properties(type).Where(property => property.SetMethod is not null))
        {
            string name = $"{path}.{property.Name}";
            object? value = fields(property.Name, out object? found)
                ? found
                : throw new FormatException($"{name} is missing");

            // A property that a new object leaves null is one that may be null.
            bool staysNull = value is null && property.GetValue(result) is null;
            property.SetValue(
                result,
                staysNull
                    ? null
                    : Read(Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType, value, name)
            );
        }

        return result;
    }
}
