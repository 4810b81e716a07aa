"""The Simplified Chinese pack: its few word forms, and the wording of each main construction."""

import itertools
import re

import pytest

from l10n_transdb.languages.loader import find_pack, load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator

FORMS = [
    ("gen:find", "verb", "done", "找到"),
    ("gen:skip", "verb", "toward", "跳"),
    ("ui:resize", "verb", "detached", "大小"),
    ("doc:page", "noun", "counted", "页"),
    ("num:maximum", "noun", "stem", "最大"),
    ("gen:next", "adj", "stem", "下一"),
    ("sys:valid", "adj", "predicate", "有效"),
    ("gen:empty", "adj", "predicate", "为空"),
    ("gen:long", "adj", "predicate", "很长"),
    ("gen:long", "adj", "predicate.required", "长"),
    ("gen:global", "adj", "predicate", "是全局的"),
    ("gen:global", "adj", "predicate.required", "是全局的"),
    ("sys:unsupported", "adj", "predicate", "不受支持"),
    ("time:now", "adv", "ordered", "立即"),
]

SENTENCES = [
    ("Open the selected files", "打开选中的文件"),
    ("Save _Image", "保存图像(_I)"),
    ("Opening the folder...", "正在打开文件夹..."),
    ("Cannot open the file “%s”.", "无法打开文件“%s”。"),
    ("Failed to load the theme", "加载主题失败"),
    ("Error while reading the archive", "读取归档时出错"),
    ("The file was not found.", "未找到文件。"),
    ("No printers found", "未找到打印机"),
    ("The message has no subject.", "消息没有主题。"),
    ("The name is not valid.", "名称无效。"),
    ("The name cannot be empty.", "名称不能为空。"),
    ("The plugin is not installed.", "未安装插件。"),
    ("The key is not active.", "密钥未处于活动状态。"),
    ("The password is too short.", "密码太短。"),
    ("Delete 3 messages", "删除 3 条消息"),
    ("%d pages", "%d 页"),
    ("Two photos", "两张照片"),
    ("Go to the next image", "转到下一张图像"),
    ("Previous page", "上一页"),
    ("Show the last 5 lines", "显示最后 5 行"),
    ("Maximum number of files", "最大文件数"),
    ("Move the file to the trash", "将文件移动到回收站"),
    ("Convert the layer to a path", "将图层转换为路径"),
    ("Resize the window", "调整窗口大小"),
    ("Mute the microphone", "将麦克风静音"),
    ("Remove the song from the playlist", "从播放列表中移除歌曲"),
    ("Show icons in the toolbar", "在工具栏中显示图标"),
    ("Compare the file with the backup", "将文件与备份比较"),
    ("Sort by name", "按名称排序"),
    ("Files that you have opened recently", "您最近打开的文件"),
    ("Are you sure you want to delete this folder?", "您确定要删除此文件夹吗？"),
    ("Whether the toolbar is visible", "工具栏是否可见"),
    ("If you close the window, your changes will be lost.", "如果您关闭窗口，您的更改将丢失。"),
    ("The folder will be deleted.", "文件夹将被删除。"),
    ("Please restart the computer and try again.", "请重启计算机并重试。"),
    ("Do not show hidden files", "不显示隐藏文件"),
    ("Too many arguments", "参数过多"),
    ("Missing argument", "缺少参数"),
    ("The document was signed by %s.", "文档已由 %s 签名。"),
    ("You must enter a password to continue.", "要继续，您必须输入密码。"),
    ("The version is not compatible with this server.", "版本与此服务器不兼容。"),
    ("The checksum does not match the file.", "校验和与文件不匹配。"),
    ("New Folder", "新建文件夹"),
    ("Line %d", "第 %d 行"),
    ("The 3rd page", "第 3 页"),
    ("Import from...", "导入自..."),
    ("Nothing was deleted.", "未删除任何内容。"),
    ("There are no updates.", "没有更新。"),
    ("The file is not larger than the limit.", "文件不大于限制。"),
    ("Never show this dialog", "从不显示此对话框"),
    ("The file has not been saved yet.", "尚未保存文件。"),
    ("This format is no longer supported.", "不再支持此格式。"),
    ("Not enough memory to open the file", "内存不足，无法打开文件"),
    ("Which file do you want to open?", "您想要打开哪个文件？"),
    ("The bird eats the bread.", "鸟吃面包。"),
    ("%d minutes ago", "%d 分钟前"),
    ("3 months", "3 个月"),
    ("Close without saving", "关闭而不保存"),
]

# Bans, guesses and negations, where a fluent sentence can say the opposite.
MEANINGS = [
    ("None of them can be opened.", "它们都无法打开。"),
    ("You must not disclose your password.", "您不能披露您的密码。"),
    ("You do not have to save the file.", "您无需保存文件。"),
    ("You may not edit this page.", "您不能编辑此页面。"),
    ("The server might not respond.", "服务器可能无法响应。"),
    ("The file is neither a folder nor a link.", "文件既不是文件夹也不是链接。"),
    ("Not all files were copied.", "并非所有文件都已复制。"),
    ("The file cannot be read or written.", "文件无法读取或写入。"),
    ("You may have deleted the file.", "您可能已删除文件。"),
    ("You may need to restart the computer.", "您可能需要重启计算机。"),
    ("This prevents other users from reading your files.", "这会防止其他用户读取您的文件。"),
    ("%s has sent you a message.", "%s 已向您发送消息。"),
    ("You must never share this key.", "您绝不能共享此密钥。"),
    ("You can no longer edit this message.", "您不能再编辑此消息。"),
    ("This feature may not be available.", "此功能可能不可用。"),
    ("Neither the name nor the address is valid.", "名称和地址都无效。"),
    ("The value must be greater than %s.", "值必须大于 %s。"),
]


@pytest.fixture(scope="module")
def translator():
    return Translator("zh_CN")


@pytest.fixture(scope="module")
def first_words():
    return {(entry.sense, entry.pos): entry for entry in load_pack("zh_CN").read_entries() if entry.rank == 0}


@pytest.mark.parametrize(("sense", "pos", "form", "expected"), FORMS)
def test_form(first_words, sense, pos, form, expected):
    assert load_pack("zh_CN").morphology.inflect(first_words[sense, pos], dotted(form)) == expected


def test_adjectives_leave_their_particle_to_the_grammar(first_words):
    assert [entry.word for entry in first_words.values() if entry.pos == "adj" and entry.word.endswith("的")] == []


@pytest.mark.parametrize(("source", "expected"), SENTENCES)
def test_sentence(translator, source, expected):
    assert translator.translate(Request(source)).text == expected


def test_no_construction_loses_its_negation(translator):
    patterns = [
        "No {} found",
        "No {} was selected.",
        "No {} is required.",
        "There is no {} in the list.",
        "The project has no {}.",
        "The project contains no {}.",
        "The {} is not available.",
        "The {} could not be moved to the folder.",
        "Do not delete the {}",
    ]
    for pattern, noun in itertools.product(patterns, ["file", "image", "user account"]):
        text = translator.translate(Request(pattern.format(noun))).text
        assert len(re.findall("[不未无没]", text)) == 1, (pattern, text)


def test_the_reverse_check_tells_a_negated_adjective_from_a_plain_one(translator):
    request = Request("The name is not valid.")
    assert translator.review(request, "名称无效。").findings == ()
    assert [finding.check for finding in translator.review(request, "名称有效。").findings] == ["negation"]


def test_serves_singapore_but_not_taiwan():
    assert find_pack("zh_SG", ()).code == "zh_CN"
    assert find_pack("zh_TW", ()) is None


@pytest.mark.parametrize(("source", "expected"), MEANINGS)
def test_the_meaning_is_kept(translator, source, expected):
    assert translator.translate(Request(source)).text == expected
