BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $smallFit = "(Invoke-SparsePca '$Wine' -Standardize -NonZero 3).NonZero"

    # An assembly of version 99 with one class, Other. Add-Type would give it a random name, so this calls the compiler.
    function New-StandIn([string] $Name, [string] $Path) {
        Add-Type -AssemblyName Microsoft.CodeAnalysis, Microsoft.CodeAnalysis.CSharp
        $source = "[assembly: System.Reflection.AssemblyVersion(`"99.0`")] namespace $Name { public class Other {} }"
        $coreLibrary = [Microsoft.CodeAnalysis.MetadataReference]::CreateFromFile([object].Assembly.Location)
        $compilation = [Microsoft.CodeAnalysis.CSharp.CSharpCompilation]::Create(
            $Name,
            [Microsoft.CodeAnalysis.SyntaxTree[]][Microsoft.CodeAnalysis.CSharp.CSharpSyntaxTree]::ParseText($source),
            [Microsoft.CodeAnalysis.MetadataReference[]]$coreLibrary,
            [Microsoft.CodeAnalysis.CSharp.CSharpCompilationOptions]::new('DynamicallyLinkedLibrary')
        )
        [Microsoft.CodeAnalysis.FileSystemExtensions]::Emit($compilation, $Path).Success | Should -BeTrue
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Loading the module' {
    It 'works twice, with -Force, and exports what the manifest lists' {
        Import-Module $Manifest -Force
        Import-Module $Manifest -Force

        (Get-Command -Module SlpgPS).Name | Should -Be (Import-PowerShellDataFile $Manifest).CmdletsToExport
        $listed = (Get-Content "$Root/src/Slpg.Core/PublicAPI.*.txt") -match '^Slpg\.\w+$'
        [Slpg.Model].Assembly.ExportedTypes.FullName | Sort-Object | Should -Be ($listed | Sort-Object)
        $listed | Should -HaveCount 25
    }

    It 'takes the cmdlets from where it takes the libraries, with or without native code' {
        $libraries = Split-Path ([Slpg.Model].Assembly.Location)
        Split-Path (Get-Command SlpgPS\Invoke-SparsePca).DLL | Should -Be (Split-Path $libraries)
    }

    It 'has one version in the manifest, its release notes and the assemblies' {
        $module = Get-Module SlpgPS
        [Slpg.Model].Assembly.GetName().Version.ToString(3) | Should -Be $module.Version
        $module.ReleaseNotes | Should -BeLike "$($module.Version)*"
    }

    It 'works from parallel runspaces in a new process, with equal results' {
        $objectives = Invoke-Fresh "
            1..6 | ForEach-Object -ThrottleLimit 6 -Parallel {
                Import-Module '$Manifest'
                (Invoke-SparsePca '$Wine' -Standardize -NonZero 4).Objective.ToString('R')
            }"
        $objectives | Group-Object | ForEach-Object Count | Should -Be 6
    }

    It "leaves another module's CsvHelper and MathNet alone, loaded <_> it" -ForEach 'before', 'after' {
        # Stand-ins with the same assembly names, and nothing else in common.
        $folder = (New-Item -ItemType Directory "$TestDrive/$_").FullName
        foreach ($name in 'CsvHelper', 'MathNet.Numerics') {
            New-StandIn $name "$folder/$name.dll"
        }
        $theirs = "Add-Type -Path '$folder/CsvHelper.dll', '$folder/MathNet.Numerics.dll'"
        $ours = "Import-Module '$Manifest'; `$count = $smallFit"
        $steps = $_ -eq 'before' ? "$theirs; $ours" : "$ours; $theirs; $ours"

        $output = Invoke-Fresh "
            $steps
            `$count
            [CsvHelper.Other].Assembly.GetName().Version.Major
            [MathNet.Numerics.Other].Name
            `$null -eq ('CsvHelper.CsvReader' -as [type])"
        $output | Should -Be 6, 99, 'Other', 'True'
    }
}
