using System.Runtime.CompilerServices;
using SlpgPS.Binding;

namespace Slpg.Tests;

/// <summary>Spells messages as the module does, so that the tests read what users read.</summary>
internal static class Host
{
    [ModuleInitializer]
    internal static void Begin() => Vocabulary.Current = new PowerShellVocabulary();
}
