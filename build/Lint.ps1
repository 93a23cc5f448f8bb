# What the linter checks beside CSharpier and the analysers. Each function returns a line per fault.
using namespace System.Management.Automation.Language

$MostColumns = 120

# The C# and PowerShell files in a folder and below, without what the build makes.
function Get-SourceFile([string] $Folder) {
    foreach ($item in Get-ChildItem -LiteralPath $Folder) {
        if ($item.PSIsContainer -and $item.Name -notin 'bin', 'obj', 'artifacts') {
            Get-SourceFile $item.FullName
        } elseif ($item.Extension -in '.cs', '.ps1', '.psm1', '.psd1', '.ps1xml') {
            $item.FullName
        }
    }
}

function Find-LongLine([string] $Path) {
    foreach ($found in Select-String -LiteralPath $Path -Pattern "^.{$($MostColumns + 1)}") {
        "$($found.LineNumber): $($found.Line.Length) columns, where $MostColumns are allowed."
    }
}

function Find-ScriptFault([string] $Path, [switch] $AllowUntyped) {
    $syntaxErrors = $null
    $tree = [Parser]::ParseFile($Path, [ref] $null, [ref] $syntaxErrors)
    foreach ($syntaxError in $syntaxErrors) {
        "$($syntaxError.Extent.StartLineNumber): $($syntaxError.Message)"
    }
    if ($AllowUntyped) {
        return
    }

    $parameters = $tree.FindAll({ param([Ast] $Node) $Node -is [ParameterAst] }, $true)
    foreach ($parameter in $parameters) {
        $types = $parameter.Attributes | Where-Object { $_ -is [TypeConstraintAst] }
        if (-not $types) {
            "$($parameter.Extent.StartLineNumber): the parameter $($parameter.Name) has no type."
        }
    }
}

function Find-SourceFault([string] $Folder) {
    foreach ($path in Get-SourceFile $Folder) {
        $name = [System.IO.Path]::GetRelativePath($Folder, $path).Replace('\', '/')
        $faults = @(Find-LongLine $path)
        if ($name -match '\.ps[md]?1$') {
            $isTest = $name -like 'tests/*' -or $name -like '*.Tests.ps1'
            $faults += Find-ScriptFault $path -AllowUntyped:$isTest
        }
        $faults | ForEach-Object { "${name}:$_" }
    }
}
