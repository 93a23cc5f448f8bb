using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Slpg.Storage.Formats;

/// <summary>
/// Named values with no type, which is what CLIXML, a job and remoting leave of an object. A bag is read into the
/// same stored types as JSON, by the same rules. It needs no version, because a public property is never taken away.
/// </summary>
internal abstract class PropertyBag
{
    /// <summary>Damage is a <see cref="FormatException"/> that names the property, under the given root.</summary>
    public TStored Read<TStored>(string root)
    {
        object stored = ReadObject(typeof(TStored), root);
        StoredValues.Check(stored, root);
        return (TStored)stored;
    }

    /// <summary>False if there is no such property.</summary>
    protected abstract bool TryGet(string name, out object? value);

    /// <summary>Takes the host's wrapping off a value, and leaves a scalar, a list or a bag.</summary>
    protected abstract object? Open(object? value);

    private static object ReadScalar(Type type, IConvertible scalar, string path)
    {
        try
        {
            return type.IsEnum
                ? Enum.Parse(type, scalar.ToString(CultureInfo.InvariantCulture))
                : scalar.ToType(type, CultureInfo.InvariantCulture);
        }
        catch (Exception cause)
            when (cause is InvalidCastException or OverflowException or ArgumentException or FormatException)
        {
            throw new FormatException($"{path} has an impossible value", cause);
        }
    }

    private object ReadObject(Type type, string path)
    {
        object stored = Activator.CreateInstance(type)!;
        foreach (PropertyInfo property in type.GetProperties())
        {
            string place = $"{path}.{property.Name}";
            if (TryGet(property.Name, out object? value))
            {
                property.SetValue(stored, ReadValue(property.PropertyType, value, place));
            }
            else if (property.IsDefined(typeof(RequiredMemberAttribute)))
            {
                throw new FormatException($"{place} is missing");
            }
        }

        return stored;
    }

    private object? ReadValue(Type declared, object? wrapped, string path)
    {
        Type type = Nullable.GetUnderlyingType(declared) ?? declared;
        bool canBeNull = !declared.IsValueType || type != declared;
        bool isScalar = type.IsValueType || type == typeof(string);
        object? value = Open(wrapped);
        return value switch
        {
            null when canBeNull => null,
            null => throw new FormatException($"{path} is empty"),
            IList list when type.IsArray => ReadArray(type.GetElementType()!, list, path),
            PropertyBag bag when !isScalar && !type.IsArray => bag.ReadObject(type, path),
            _ when type.IsInstanceOfType(value) => value,
            IConvertible scalar when isScalar => ReadScalar(type, scalar, path),
            _ => throw new FormatException($"{path} has the wrong type"),
        };
    }

    private Array ReadArray(Type element, IList list, string path)
    {
        Session.ThrowIfCancelled();
        var array = Array.CreateInstance(element, list.Count);
        for (int i = 0; i < list.Count; i++)
        {
            array.SetValue(ReadValue(element, list[i], path), i);
        }

        return array;
    }
}
