;;; running-test.el --- Deleting, upgrading and unloading in a running Emacs  -*- lexical-binding: t; -*-

;;; Commentary:

;; Each test starts an Emacs of its own, with a copy of the package.

;;; Code:

(require 'fixture)

(defconst running-test-text
  (concat "* TODO Plain\nSCHEDULED: <2999-01-01 Tue>\n"
          (fixture-task "0 9 1,2 1 * 2999" "SCHEDULED: <2999-01-01 Tue 09:00>")
          "* Diary\n%%(diary-date 1 1 2999) Party\n")
  "A task without a rule, one with a rule, and a diary entry that is not ours.")

(defconst running-test-use-it
  '(progn (org-repeat-by-cron-check)
          (org-agenda-list nil "2999-01-01" 2)
          (org-diary-sexp-entry "(diary-cron-date \"@daily\")" "" '(1 1 2999)))
  "A form that has most of the package loaded.")

(defconst running-test-use-org
  '(let ((org-capture-templates `(("n" "" entry (file ,(car org-agenda-files)) "* Note" :immediate-finish t)))
         (org-bookmark-names-plist nil))
     (org-agenda-list nil "2999-01-01" 2)
     (let ((lines (how-many "TODO\\|Party" (point-min) (point-max))))
       (find-file (car org-agenda-files))
       (require 'ox-icalendar)
       (org-capture nil "n")
       (org-map-entries (lambda () (org-todo 'done)) "/TODO")
       (cons lines (org-map-entries (lambda () (substring-no-properties (org-get-todo-state))) "/TODO|DONE"))))
  "A form that returns the agenda's number of lines, then each keyword once done.")

(defun running-test-copy (folder)
  "Copy the package, with its program, into FOLDER."
  (make-directory (expand-file-name "bin" folder) t)
  (make-symbolic-link (org-repeat-by-cron--own-program) (expand-file-name "bin/org-cron-bridge" folder))
  (dolist (file (directory-files org-repeat-by-cron--home t "\\`org-repeat-by-cron.*\\.elc?\\'"))
    (copy-file file (file-name-as-directory folder) nil 'keep-time)))

(defun running-test-session (&rest forms)
  "Evaluate FORMS in an Emacs that visits the test's file with the mode on.
Then use Org, and return what `running-test-use-org' does."
  (let ((form `(progn (setq default-directory ,default-directory org-agenda-files ',org-agenda-files
                            create-lockfiles nil make-backup-files nil package-archives nil
                            org-read-date-force-compatible-dates nil)
                      (require 'org-capture)
                      ,(car forms)
                      (global-org-repeat-by-cron-mode 1)
                      (find-file (car org-agenda-files))
                      ,@(cdr forms)
                      (princ (format "\nValue: %S" (eval ',running-test-use-org)))))
        (process-environment (cons (concat "HOME=" default-directory) process-environment)))
    (pcase-let ((`(,status . ,output) (fixture-emacs "--eval" (prin1-to-string form))))
      (ert-info (output)
        (should (zerop status))
        (should (string-match "^Value: " output))
        (car (read-from-string output (match-end 0)))))))

(defconst running-test-load-copy
  '(progn (push (expand-file-name "copy") load-path) (require 'org-repeat-by-cron))
  "A form that loads the package from the folder copy.")

(ert-deftest running-org-goes-on-when-the-package-is-deleted ()
  (dolist (before (list nil running-test-use-it))
    (fixture-with running-test-text
      (running-test-copy "copy")
      (should (equal (running-test-session running-test-load-copy before '(delete-directory "copy" t))
                     '(3 "DONE" "DONE"))))))

(ert-deftest running-habit-needs-no-repeater-when-the-package-is-deleted ()
  (fixture-with (concat running-test-text (fixture-task "daily" "SCHEDULED: <2026-01-01 Thu>" ":STYLE: habit"))
    (running-test-copy "copy")
    (should (equal (running-test-session running-test-load-copy '(require 'org-habit) '(delete-directory "copy" t)
                                         '(org-agenda-list nil nil 'day))
                   '(3 "DONE" "DONE" "DONE")))))

(ert-deftest running-org-goes-on-when-the-package-is-unloaded ()
  (dolist (unload '((unload-feature 'org-repeat-by-cron)
                    (progn (global-org-repeat-by-cron-mode -1)
                           (org-diary-sexp-entry "(diary-cron-date \"@daily\")" "" '(1 2 2999))
                           (unload-feature 'org-repeat-by-cron-org t))
                    (dolist (feature (copy-sequence features))
                      (when (string-prefix-p "org-repeat-by-cron" (symbol-name feature)) (unload-feature feature t)))))
    (fixture-with running-test-text
      (running-test-copy "copy")
      (should (equal (running-test-session running-test-load-copy running-test-use-it unload)
                     '(3 "DONE" "DONE"))))))

(defun running-test-package (version)
  "Return a package file with the package in it as VERSION.
One of its files needs a file that no other version has."
  (let ((name (concat "org-repeat-by-cron-" version)))
    (running-test-copy name)
    (mapc #'delete-file (directory-files name t "\\.elc\\'"))
    (write-region (format "(provide '%s)" (intern name)) nil (format "%s/%s.el" name name) nil 'silent)
    (write-region (format "(require '%s)" (intern name)) nil (concat name "/org-repeat-by-cron-entry.el") 'append 'silent)
    (delete-file (concat name "/bin/org-cron-bridge"))
    (copy-file (fixture-script "exec \"$server\" \"$@\"") (concat name "/bin/org-cron-bridge"))
    (write-region (format "(define-package \"org-repeat-by-cron\" %S \"Test\" nil)" version)
                  nil (concat name "/org-repeat-by-cron-pkg.el") nil 'silent)
    (should (zerop (call-process "tar" nil nil nil "--format=ustar" "-cf" (concat name ".tar") name)))
    (expand-file-name (concat name ".tar"))))

(ert-deftest running-tasks-go-on-repeating-after-an-upgrade ()
  (dolist (delete-first '(t nil))
    (fixture-with running-test-text
      (let ((install-new `(package-install-file ,(running-test-package "9.2")))
            (delete-old '(package-delete (car (last (assq 'org-repeat-by-cron package-alist))) t)))
        (should (equal (running-test-session
                        `(progn (package-initialize)
                                (advice-add 'package--compile :override #'ignore)
                                (package-install-file ,(running-test-package "9.1")))
                        running-test-use-it
                        (if delete-first `(progn ,delete-old ,install-new) `(progn ,install-new ,delete-old)))
                       '(4 "DONE" "TODO")))))))

;;; running-test.el ends here
