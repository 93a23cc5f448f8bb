# Describes what scripts can rely on: the commands, their parameters, and how each binds.
#
# A fact is a subject and one thing that is true of it, such as "Invoke-L21Pca -Path: position 0". A change that only
# adds facts breaks nobody, unless it makes a parameter mandatory. In a file, the facts of one subject share a line.
using namespace System.Management.Automation

$ReleasedSurface = "$PSScriptRoot/../tests/surface/released.txt"
$UnreleasedSurface = "$PSScriptRoot/../tests/surface/unreleased.txt"

function Get-BindingTrait([ParameterAttribute] $Binding) {
    $traits = @($Binding.Mandatory ? 'mandatory' : 'optional')
    if ($Binding.Position -ge 0) {
        $traits += "position $($Binding.Position)"
    }
    if ($Binding.ValueFromPipeline) {
        $traits += 'piped by value'
    }
    if ($Binding.ValueFromPipelineByPropertyName) {
        $traits += 'piped by name'
    }

    $isInEverySet = $Binding.ParameterSetName -eq [ParameterAttribute]::AllParameterSets
    $suffix = $isInEverySet ? '' : " in set $($Binding.ParameterSetName)"
    $traits | ForEach-Object { $_ + $suffix }
}

# The type of a parameter's value, or of each of its values.
function Get-ValueType([type] $Type) {
    $plain = [Nullable]::GetUnderlyingType($Type) ?? $Type
    $plain.IsArray ? $plain.GetElementType() : $plain
}

# The only values that a parameter takes, if it has such a list.
function Get-Choice([type] $Type, [Attribute[]] $Attributes) {
    $allowed = $Attributes | Where-Object { $_ -is [ValidateSetAttribute] }
    $valueType = Get-ValueType $Type
    if ($allowed) {
        $allowed.ValidValues
    } elseif ($valueType.IsEnum) {
        [enum]::GetNames($valueType)
    }
}

function Get-ParameterTrait([ParameterMetadata] $Parameter) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    "type $($type.Name)"
    foreach ($attribute in $Parameter.Attributes) {
        if ($attribute -is [ParameterAttribute]) {
            Get-BindingTrait $attribute
        } elseif ($attribute -is [SupportsWildcardsAttribute]) {
            'wildcards'
        }
    }
    $Parameter.Aliases | ForEach-Object { "alias $_" }
    Get-Choice $type $Parameter.Attributes | ForEach-Object { "value $_" }
}

function Get-Surface([CommandInfo[]] $Commands) {
    foreach ($command in $Commands) {
        "${command}: command"
        $command.OutputType | ForEach-Object { "${command}: gives $($_.Name)" }
        foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn ([Cmdlet]::CommonParameters)) {
            Get-ParameterTrait $parameter | ForEach-Object { "$command -$($parameter.Name): $_" }
        }
    }
}

function Read-Surface([string] $Path) {
    foreach ($line in Get-Content -LiteralPath $Path | Where-Object { $_ -match '^\w' }) {
        $subject, $traits = $line -split ': '
        $traits -split ', ' | ForEach-Object { "${subject}: $_" }
    }
}

function Write-Surface([string] $Path, [string] $Heading, [string[]] $Facts) {
    $subjects = $Facts | Group-Object { ($_ -split ': ')[0] } -Culture ''
    $lines = foreach ($subject in $subjects) {
        $traits = $subject.Group -replace '^.*: '
        "$($subject.Name): $($traits -join ', ')"
    }
    $text = @("# $Heading") + $lines -join "`n"
    Set-Content -LiteralPath $Path "$text`n" -NoNewline
}

# The changes since a release that could stop a script from running.
function Find-Break([string[]] $Released, [string[]] $Current) {
    foreach ($fact in $Released | Where-Object { $_ -notin $Current }) {
        $wasRelaxed = $fact.Replace(': mandatory', ': optional') -in $Current
        if (-not $wasRelaxed) {
            "lost: $fact"
        }
    }

    foreach ($fact in $Current -like '*: mandatory*' | Where-Object { $_ -notin $Released }) {
        # Old calls never meet a new command or a new parameter set.
        $command = ($fact -split '[ :]')[0]
        $set = $fact -replace '^.*: mandatory'
        if ($Released -like "$command -*$set") {
            "new: $fact"
        }
    }

    Find-LostAbbreviation $Released $Current
}

# The names and aliases of each command's parameters, as objects with Command, Spelling and Parameter.
function Get-ParameterSpelling([string[]] $Facts) {
    foreach ($fact in $Facts) {
        if ($fact -match '^(?<command>\S+) -(?<name>\w+): (?:type|alias (?<alias>\w+))') {
            $spelling = $Matches.alias ?? $Matches.name
            [pscustomobject]@{ Command = $Matches.command; Spelling = $spelling; Parameter = $Matches.name }
        }
    }
}

# The parameter that a name or the start of one stands for, or nothing if it is ambiguous.
function Resolve-Abbreviation([pscustomobject[]] $Spellings, [string] $Text) {
    $candidates = $Spellings | Where-Object Spelling -EQ $Text
    if (-not $candidates) {
        $candidates = $Spellings | Where-Object Spelling -Like "$Text*"
    }
    $parameters = @($candidates.Parameter | Select-Object -Unique)
    if ($parameters.Count -eq 1) {
        $parameters[0]
    }
}

# PowerShell takes any unique start of a name, so a new parameter can break a call. An alias on the old one mends it.
function Find-LostAbbreviation([string[]] $Released, [string[]] $Current) {
    $today = @(Get-ParameterSpelling $Current)
    foreach ($before in Get-ParameterSpelling $Released | Group-Object Command) {
        $after = @($today | Where-Object Command -EQ $before.Name)
        $additions = @($after | Where-Object Spelling -NotIn $before.Group.Spelling | ForEach-Object Spelling)
        foreach ($added in $additions) {
            foreach ($text in 1..$added.Length | ForEach-Object { $added.Substring(0, $_) }) {
                $meant = Resolve-Abbreviation $before.Group $text
                if ($meant -and $meant -ne (Resolve-Abbreviation $after $text)) {
                    "lost: $($before.Name) -$text for -$meant"
                }
            }
        }
    }
}
