using System.Reflection;

namespace Slpg.Storage.Formats;

/// <summary>
/// Holds a stored object to its declaration where .NET 8's serialiser does not: null only where the type allows it,
/// and enumerations only at their named values.
/// </summary>
internal static class StoredValues
{
    /// <summary>Throws a <see cref="FormatException"/> that names the property at fault.</summary>
    public static void Check(object? value, string path)
    {
        switch (value)
        {
            case null:
                throw new FormatException($"{path} is empty");
            case Enum when !Enum.IsDefined(value.GetType(), value):
                throw new FormatException($"{path} has an impossible value");
            case object?[] items:
                foreach (object? item in items)
                {
                    Check(item, path);
                }

                break;
            case not (ValueType or string or Array):
                CheckProperties(value, path);
                break;
        }
    }

    private static void CheckProperties(object stored, string path)
    {
        foreach (PropertyInfo property in stored.GetType().GetProperties())
        {
            bool cannotBeWrong = property.PropertyType is { IsValueType: true, IsEnum: false };
            if (cannotBeWrong)
            {
                continue;
            }

            object? value = property.GetValue(stored);
            if (value is not null || !Nullability.Allows(property))
            {
                Check(value, $"{path}.{property.Name}");
            }
        }
    }

    /// <summary>Reading the annotations is slow, and a trace asks about the same property for every row.</summary>
    private static class Nullability
    {
        private static readonly NullabilityInfoContext Annotations = new();
        private static readonly Dictionary<PropertyInfo, bool> Known = [];

        public static bool Allows(PropertyInfo property)
        {
            lock (Known)
            {
                if (!Known.TryGetValue(property, out bool allows))
                {
                    allows = Annotations.Create(property).ReadState == NullabilityState.Nullable;
                    Known.Add(property, allows);
                }

                return allows;
            }
        }
    }
}
