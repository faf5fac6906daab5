;;; package-test.el --- Installing the package, and upgrading it  -*- lexical-binding: t; -*-

;;; Commentary:

;; Each install goes into an empty home folder, and every archive is a
;; local folder.  The one called melpa offers the older package's name
;; and version.

;;; Code:

(require 'fixture)

(defvar package-test-made nil
  "Non-nil once `make package' has run.")

(defun package-test-file ()
  "Return the package file, which is made once."
  (unless package-test-made
    (should (zerop (call-process "make" nil nil nil "-C" fixture-root "package")))
    (setq package-test-made t))
  (expand-file-name (format "dist/org-repeat-by-cron-%s.tar" org-repeat-by-cron--version) fixture-root))

(defun package-test-offer (archive version &rest extras)
  "Put an empty package of our name in ARCHIVE, with VERSION and EXTRAS."
  (make-directory archive t)
  (with-temp-file (expand-file-name "archive-contents" archive)
    (prin1 `(1 (org-repeat-by-cron . [,(version-to-list version) nil "Mock" single ,extras])) (current-buffer)))
  (with-temp-file (expand-file-name (format "org-repeat-by-cron-%s.el" version) archive)
    (insert (format ";;; org-repeat-by-cron.el --- Mock\n;; Version: %s\n" version))))

(defun package-test-session (ours &rest forms)
  "Start an Emacs with the archives melpa and OURS, and evaluate FORMS.
Return the value of the last."
  (pcase-let* ((process-environment (cons (concat "HOME=" default-directory) process-environment))
               (archives `(("melpa" . ,(expand-file-name "melpa/")) ,@(and ours `(("any name" . ,ours)))))
               (`(,status . ,output)
                (fixture-emacs "--eval" (prin1-to-string `(setq package-archives ',archives package-menu-async nil))
                               "-f" "package-initialize"
                               "--eval" (prin1-to-string `(princ (format "\nValue: %S" (progn ,@forms)))))))
    (ert-info (output)
      (should (zerop status))
      (should (string-match "^Value: " output))
      (car (read-from-string output (match-end 0))))))

(defconst package-test-upgrade-all
  '(progn (list-packages)
          (with-current-buffer "*Packages*"
            (package-menu-mark-upgrades)
            (when (package-menu--find-upgrades) (package-menu-execute t)))
          (when (fboundp 'package-upgrade-all) (package-upgrade-all))
          (while (seq-some #'process-live-p (process-list)) (accept-process-output nil 0.05))
          (directory-files package-user-dir nil "org-repeat-by-cron"))
  "A form that upgrades everything in each way there is, and returns our folders.")

(defun package-test-should-stay (ours install &optional folder)
  "With the archive OURS, evaluate INSTALL, and expect upgrades to keep it.
It is in FOLDER, if that is not named after the version."
  (package-test-offer "melpa" "20260726.1")
  (let ((kept (list (or folder (concat "org-repeat-by-cron-" org-repeat-by-cron--version)))))
    ;; Compiling is most of an install's time, and has a test of its own.
    (should (equal kept (package-test-session ours '(advice-add 'package--compile :override #'ignore)
                                              install package-test-upgrade-all)))
    (should (equal kept (package-test-session ours '(advice-add 'package--compile :override #'ignore)
                                              package-test-upgrade-all)))))

(ert-deftest package-file-works-and-has-the-manual ()
  (fixture-with (fixture-task "0 9 1 1 * 2999")
    (package-test-session nil `(package-install-file ,(package-test-file)))
    (should (string-match-p
             "SCHEDULED: <2999-01-01 Tue 09:00>"
             (package-test-session nil '(setq exec-path nil) '(global-org-repeat-by-cron-mode 1)
                                   `(find-file ,buffer-file-name) '(org-todo 'done)
                                   '(substring-no-properties (buffer-string)))))
    (should (equal "Installing"
                   (package-test-session nil '(info) '(Info-menu "Org Repeat by Cron")
                                         '(Info-follow-reference "Installing") 'Info-current-node)))
    (with-temp-buffer
      (insert-file-contents (car (file-expand-wildcards ".emacs.d/elpa/org-repeat-by-cron-*/NOTICES.txt")))
      (dolist (text '("NodaTime" "StreamJsonRpc" "Microsoft.NETCore.App" "Apache License"))
        (should (string-search text (buffer-string)))))))

(ert-deftest package-from-a-file-outlasts-upgrades ()
  (fixture-with ""
    (package-test-should-stay nil `(package-install-file ,(package-test-file)))
    ;; The mock is a real threat: it wins once the guard is off.
    (should (equal '("org-repeat-by-cron-20260726.1")
                   (package-test-session
                    nil '(advice-remove 'package-read-all-archive-contents 'org-repeat-by-cron--hide-namesake)
                    package-test-upgrade-all)))))

(ert-deftest package-from-our-archive-outlasts-upgrades-and-takes-its-own ()
  (fixture-with ""
    (package-test-should-stay
     (file-name-directory (package-test-file))
     '(let ((package-pinned-packages '((org-repeat-by-cron . "any name"))))
        (package-refresh-contents)
        (package-install 'org-repeat-by-cron)))
    (package-test-offer "melpa" "100.0" '(:url . "https://github.com/TomoeMami/org-repeat-by-cron.el"))
    (package-test-offer "newer" "99.0")
    (should (equal '("org-repeat-by-cron-99.0")
                   (package-test-session (expand-file-name "newer/") package-test-upgrade-all)))))

(ert-deftest package-can-be-deleted-for-the-older-one ()
  (fixture-with ""
    (package-test-offer "melpa" "20260726.1")
    (should (equal '(nil (20260726 1))
                   (package-test-session
                    nil '(advice-add 'package--compile :override #'ignore)
                    `(package-install-file ,(package-test-file))
                    '(org-repeat-by-cron-next-time "@daily" nil)
                    '(package-delete (cadr (assq 'org-repeat-by-cron package-alist)))
                    '(package-refresh-contents)
                    '(list (get-process "org-cron-bridge")
                           (package-desc-version (cadr (assq 'org-repeat-by-cron package-archive-contents)))))))))

;; Emacs has had this way to install since version 29.
(when (fboundp 'package-vc-install)
  (ert-deftest package-from-git-outlasts-upgrades ()
    (fixture-with ""
      (make-directory "clone/elisp" t)
      (dolist (file (directory-files org-repeat-by-cron--home t "\\`org-repeat-by-cron.*\\.el\\'"))
        (copy-file file "clone/elisp/"))
      (should (zerop (call-process-shell-command
                      "cd clone && git init && git add . && git -c user.name=Test -c user.email= commit -m Start")))
      (package-test-should-stay
       nil `(package-vc-install '(org-repeat-by-cron :url ,(expand-file-name "clone") :vc-backend Git :lisp-dir "elisp"))
       "org-repeat-by-cron"))))

;;; package-test.el ends here
